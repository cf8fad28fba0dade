/**
 * Spreads a job over a {@code Cluster} whose machines see the same storage. Start at {@code
 * ClusterJob}. Nothing here depends on Spark, which an optional artifact puts behind that
 * interface.
 */
@NullMarked
package dev.quell.job.cluster;

import org.jspecify.annotations.NullMarked;
