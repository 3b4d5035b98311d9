package io.stipple.io.internal.placement;

import io.stipple.InvalidInputException;
import io.stipple.io.internal.rows.Labelling;
import io.stipple.io.internal.rows.RawPoints;
import io.stipple.io.internal.rows.ReadOptions;
import java.util.List;
import java.util.Objects;

/** One file's points as separate samples, each of which is placed when it is asked for. */
public final class Samples {
  private final RawPoints file;
  private final ReadOptions options;
  private final Labelling labels;
  private final int[][] members;

  /** The options must name a column of samples. */
  public Samples(RawPoints file, ReadOptions options) {
    this.file = file;
    this.options = options;
    labels = Objects.requireNonNull(file.pointLabels().samples());
    members = labels.members();
  }

  /** In order of first appearance. */
  public List<String> names() {
    return labels.names();
  }

  /**
   * A sample in its window.
   *
   * @throws InvalidInputException if it has too few points, or they do not fit a window
   */
  public Dataset place(int sample) {
    if (members[sample].length < 2) {
      throw new InvalidInputException(RawPoints.tooFew(members[sample].length));
    }
    return Placement.place(List.of(file.alone(members[sample], file.window())), options, false)
        .get(0);
  }
}
