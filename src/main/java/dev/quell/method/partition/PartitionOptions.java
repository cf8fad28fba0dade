package dev.quell.method.partition;

import dev.quell.method.Parameters;
import dev.quell.method.partition.PartitionMethod.Edges;
import dev.quell.method.partition.PartitionMethod.Switch;
import dev.quell.method.partition.PartitionMethod.Weight;
import java.util.Optional;

/** The values of {@link PartitionMethod}'s table; an empty one is derived from each picture. */
record PartitionOptions(
    Optional<Double> edgeThreshold,
    Optional<Double> regionThreshold,
    Optional<Double> contrast,
    float smoothing,
    Optional<Integer> iterations,
    boolean tukey,
    int radius,
    Optional<Boolean> presmooth,
    int minRegion,
    boolean periodic,
    boolean safeguards) {
  static PartitionOptions of(Parameters parameters) {
    return new PartitionOptions(
        parameters.find(PartitionMethod.EDGE_THRESHOLD),
        parameters.find(PartitionMethod.REGION_THRESHOLD),
        parameters.find(PartitionMethod.CONTRAST),
        parameters.get(PartitionMethod.SMOOTHING).floatValue(),
        parameters.find(PartitionMethod.ITERATIONS),
        parameters.get(PartitionMethod.WEIGHT) == Weight.TUKEY,
        parameters.get(PartitionMethod.RADIUS),
        parameters.find(PartitionMethod.PRESMOOTH).map(choice -> choice == Switch.ON),
        parameters.get(PartitionMethod.MIN_REGION),
        parameters.get(PartitionMethod.BORDER) == Edges.PERIODIC,
        parameters.get(PartitionMethod.SAFEGUARDS) == Switch.ON);
  }
}
