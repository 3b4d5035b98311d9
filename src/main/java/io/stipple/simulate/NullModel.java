package io.stipple.simulate;

import io.stipple.simulate.internal.UniformNull;
import java.io.Serializable;

/**
 * What "random" means: the patterns that the data are compared with. Immutable. Not for
 * implementing outside stipple.
 */
public interface NullModel extends Serializable {
  /** {@return the null of independent points that are uniform in the window, given their number} */
  static NullModel uniform() {
    return UniformNull.MODEL;
  }

  /** {@return the name in reports, such as {@code uniform}} */
  String name();
}
