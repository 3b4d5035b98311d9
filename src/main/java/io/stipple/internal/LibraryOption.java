package io.stipple.internal;

/** The settings that the library's messages name, as a Java caller knows them. */
public enum LibraryOption {
  TEST_REPLICATES("TestOptions.withReplicates"),
  ENVELOPE_REPLICATES("the envelope's replicates argument"),
  COMPARISON_FREQUENCY("SpectralComparison.withMaxFrequency"),
  PERIODOGRAM_FREQUENCY("the maxFrequency setting"),
  NORMALISING("SpectralComparison.withNormalising"),
  RESCALING("SpectralComparison.withRescaling"),
  DROP_DUPLICATES("PointPattern.withoutDuplicates"),
  RESOLUTION("NullModel.withResolution"),
  VECTOR_BACKEND("Engine.Builder.backend(\"vector\")"),
  SINGLE_PRECISION("Precision.SINGLE"),
  AUTO_PRECISION("Precision.AUTO");

  private final String words;

  LibraryOption(String words) {
    this.words = words;
  }

  /** As it stands in a message, where a front end may put its own word for it. */
  @Override
  public String toString() {
    return words;
  }
}
