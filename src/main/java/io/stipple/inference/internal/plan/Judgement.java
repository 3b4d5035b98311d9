package io.stipple.inference.internal.plan;

import io.stipple.inference.Direction;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a {@link Part} made of one pattern. The order of each map is the report's.
 *
 * @param parameters what sets the part apart from the test's others
 */
public record Judgement(
    Map<String, Object> parameters,
    double statistic,
    PValue pValue,
    Direction direction,
    Map<String, Object> details)
    implements Serializable {
  public Judgement {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    details = Collections.unmodifiableMap(new LinkedHashMap<>(details));
  }
}
