package io.stipple.compute.internal.contract;

/**
 * The {@link ProductKernel.Exponential} kernel k of a {@link ProductSpec}, at one scale.
 *
 * @param atPoints for each point i, Σ_j k_ij, with j = i included
 * @param squares Σ_i Σ_j k_ij², likewise
 */
public record KernelSums(double[] atPoints, double squares) {}
