package io.stipple.compute.internal.contract;

import io.stipple.compute.Algorithm;
import io.stipple.compute.Precision;
import java.io.Serializable;
import java.util.List;

/** What the user asked of an engine. */
public record EngineSettings(
    String backend, Algorithm algorithm, Precision precision, List<String> devices, int threads)
    implements Serializable {}
