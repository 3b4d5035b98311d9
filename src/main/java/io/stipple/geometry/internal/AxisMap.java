package io.stipple.geometry.internal;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How one axis of a file was projected: an increasing function, and its inverse. */
public interface AxisMap extends Serializable {
  AxisMap IDENTITY = new Identity();

  double toMap(double inFile);

  double toFile(double onMap);

  /** The coordinates are as in the file. */
  record Identity() implements AxisMap {
    // A record's own equals and hashCode are linked at their first call, which slows every start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Identity;
    }

    @Override
    public int hashCode() {
      return 1;
    }

    @Override
    public double toMap(double inFile) {
      return inFile;
    }

    @Override
    public double toFile(double onMap) {
      return onMap;
    }
  }
}
