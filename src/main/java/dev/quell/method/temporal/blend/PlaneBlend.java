package dev.quell.method.temporal.blend;

import dev.quell.method.temporal.state.FrequencyBand;
import dev.quell.support.Workers;
import dev.quell.transform.dct.PatchGrid;
import dev.quell.transform.dct.Tile;
import java.util.List;
import java.util.stream.Stream;

/** A way to weigh two estimates of a plane against each other, on all workers. */
public interface PlaneBlend {
  /** How many frequency bands have a variance of their own. */
  int layers();

  /** Whether it also writes {@link BlendJob#pilot()}, which saves the shrink stage a transform. */
  boolean writesPilot();

  /** Whether it can move the prior as it goes, which saves a pass through memory. */
  boolean movesPrior();

  void blend(BlendJob job);

  /** One gain for each 4x4 cell: see {@link CellBlend}. */
  final class ByCell implements PlaneBlend {
    private final int rows;
    private final Workers workers;
    private final List<FloatCells> scratch;

    public ByCell(PatchGrid grid, Workers workers) {
      this.workers = workers;
      rows = grid.rows();
      scratch = Stream.generate(() -> new FloatCells(grid)).limit(workers.threads()).toList();
    }

    @Override
    public int layers() {
      return 1;
    }

    @Override
    public boolean writesPilot() {
      return false;
    }

    @Override
    public boolean movesPrior() {
      return true;
    }

    @Override
    public void blend(BlendJob job) {
      // Each cut moves some blocks twice, so there are few.
      int bandRows = Math.max(CellBlend.BAND_ROWS, rows / (2 * workers.threads()) + 1);
      workers.forBands(
          rows, bandRows, (from, to, worker) -> scratch.get(worker).run(job, from, to));
    }
  }

  /** One gain for each DCT coefficient, with a {@link DctBlend} for each worker. */
  record ByCoefficient(List<Tile> tiles, List<DctBlend> scratch, Workers workers)
      implements PlaneBlend {
    @Override
    public int layers() {
      return FrequencyBand.ALL.length;
    }

    @Override
    public boolean writesPilot() {
      return true;
    }

    @Override
    public boolean movesPrior() {
      return false;
    }

    @Override
    public void blend(BlendJob job) {
      workers.forEach(tiles.size(), (n, worker) -> scratch.get(worker).blend(job, tiles.get(n)));
    }
  }
}
