package io.stipple.simulate;

import java.io.Serializable;

/** What a {@link NullModel} came to for one pattern. Not for implementing outside stipple. */
public interface NullHypothesis extends Serializable {
  /** {@return the name of the model} */
  String name();

  /**
   * {@return the hypothesis in a clause, such as "the points are independent and uniform in the
   * window"}
   */
  String description();
}
