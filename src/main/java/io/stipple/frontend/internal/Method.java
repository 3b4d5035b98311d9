package io.stipple.frontend.internal;

import java.util.List;

/** What {@code --method} takes, each with the options that it reads. */
enum Method {
  CF("--scale"),
  DISCREPANCY("--kind", "--origin", "--squares", "--square-side"),
  RIPLEY("--r", "--intensity"),
  RGG("--k", "--beta", "--graph-radius", "--statistic", "--r"),
  ENVELOPE("--function", "--correction", "--rmax", "--steps", "--r"),
  DIGGLE("--curve", "--deviation", "--rmax", "--function", "--correction"),
  NN("--neighbours", "--nn-beta", "--k", "--beta"),
  BICKEL_ROSENBLATT("--bandwidth", "--printed-form"),
  BOUNDARY,
  SPACING,
  CLARK_EVANS,
  QUADRAT("--quadrats"),
  ALL;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> options;

  Method(String... options) {
    this.options = List.of(options);
  }

  List<String> options() {
    return options;
  }
}
