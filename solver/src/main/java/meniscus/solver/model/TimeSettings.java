package meniscus.solver.model;

/**
 * How time advances.
 *
 * @param step the fixed step, or the first one that an adaptive run tries
 * @param order 1 for backward Euler, 2 for BDF2
 * @param guard whether a run stops when its physical energy outgrows the work done
 */
public record TimeSettings(double end, double step, boolean adaptive, int order, boolean guard) {}
