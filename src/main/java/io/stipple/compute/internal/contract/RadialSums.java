package io.stipple.compute.internal.contract;

import java.io.Serializable;

/**
 * One pattern's answer to a {@link RadialSpec}. Each entry covers all pairs within its radius.
 *
 * @param pairs unordered pairs, by radius
 * @param weighted the edge weights summed over ordered pairs, by radius
 * @param powers Σ d^β over unordered pairs, by exponent and then radius; 0^0 is 1, and a duplicate
 *     makes the sum infinite for β &lt; 0
 */
public record RadialSums(long[] pairs, double[] weighted, double[][] powers)
    implements Serializable {}
