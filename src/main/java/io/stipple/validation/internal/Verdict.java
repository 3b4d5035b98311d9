package io.stipple.validation.internal;

/** What became of one published cell. */
public enum Verdict {
  /** Within three combined standard errors. */
  AGREES,
  /** Beyond them. */
  DIFFERS,
  /** It cannot be read, or cannot be computed. */
  SKIPPED
}
