package dev.quell.demo;

import static dev.quell.demo.Fractal.ease;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.QuadCurve2D;
import java.awt.image.BufferedImage;
import java.util.Random;

/** Paints mountains over a lake, with trees on both shores and a meadow in front. */
final class Landscape {
  static final int WIDTH = 1480;
  static final int HEIGHT = 720;

  private static final int SHORE = 430;
  private static final double FOCAL = 900;
  private static final Tint SHADE = Tint.of(0x5A6C9C);

  /** The colours of a time of day and year, as 0xRRGGBB. */
  record Season(int zenith, int horizon, int sun, int slopes, int leaves, int grass, int flowers) {}

  private final Season season;
  private final Fractal fractal;
  private final Random random;
  private final BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
  private final Graphics2D canvas = Scene.canvasOf(image);

  private Landscape(Season season, long seed) {
    this.season = season;
    fractal = new Fractal(seed);
    random = new Random(seed);
  }

  static BufferedImage paint(Season season, long seed) {
    Landscape landscape = new Landscape(season, seed);
    landscape.paintAll();
    return landscape.image;
  }

  private void paintAll() {
    for (int x = 0; x < WIDTH; x++) {
      for (int y = paintMountains(x) - 1; y >= 0; y--) {
        set(x, y, sky(x, y));
      }
    }
    for (int n = 0; n < 520; n++) {
      double x = random.nextDouble() * WIDTH;
      paintTree(
          x,
          SHORE + 2,
          (14 + 34 * random.nextDouble()) * (1.1 + 1.6 * fractal.rolling(x / 260, 3.3, 2)),
          0.16);
    }
    paintLake();
    for (double place : new double[] {0.05, 0.125, 0.9, 0.965}) {
      paintTree(place * WIDTH, HEIGHT - 30, 400 + 220 * random.nextDouble(), 0);
    }
    paintMeadow();
    canvas.dispose();
  }

  private Tint sky(int x, int y) {
    double depth = 260.0 / (SHORE + 90 - y);
    double cloud = fractal.rolling((x - WIDTH / 2.0) * depth / 300 + 40, depth * 4, 7);
    Tint clear =
        Tint.of(season.zenith()).towards(Tint.of(season.horizon()), ease(y / (0.85 * SHORE)));
    return clear.towards(
        Tint.of(season.sun()).times(1 - 0.3 * ease(cloud * 2 - 0.4)), 0.85 * ease(cloud * 3));
  }

  /** Marches away from the eye over the terrain, and returns the skyline's row. */
  private int paintMountains(int x) {
    int skyline = SHORE + 2;
    for (double z = 2; z < 7; z *= 1.0006) {
      double across = (x - WIDTH / 2.0) / FOCAL * z;
      double height = height(across, z);
      int top = Math.max(0, (int) (SHORE - height * FOCAL / z));
      if (top < skyline) {
        Tint ground = ground(across, z, height);
        while (skyline > top) {
          set(x, --skyline, ground);
        }
      }
    }
    return skyline;
  }

  private double height(double x, double z) {
    return fractal.ridged(x * 0.42 + 11.3, z * 0.42, 8) * 0.88 * ease((z - 1.7) / 3.6);
  }

  private Tint ground(double x, double z, double height) {
    double east = (height(x + 0.004, z) - height) / 0.004;
    double north = (height(x, z + 0.004) - height) / 0.004;
    double upright = 1 / Math.sqrt(1 + east * east + north * north);
    double sunlit = ease((0.85 * east + 0.2 * north + 0.42) * upright);
    double mottle = fractal.rolling(x * 14, z * 14, 4);
    Tint cover =
        Tint.of(season.slopes())
            .towards(Tint.of(0xA08C7C), ease((height + 0.25 * mottle - 0.3) * 4))
            .times(1 + 0.5 * mottle)
            .towards(Tint.of(0xFAFAFF), ease((height + 0.3 * mottle + 0.7 * upright - 1.2) * 7));
    return cover
        .litBy(SHADE.towards(Tint.of(season.sun()), sunlit))
        .towards(Tint.of(season.horizon()), 0.055 * (z - 1));
  }

  private void paintLake() {
    for (int y = SHORE + 2; y < HEIGHT; y++) {
      int below = y - SHORE;
      for (int x = 0; x < WIDTH; x++) {
        double ripple = fractal.rolling(x / (30 + below * 0.3), 42 * Math.log(below + 30), 2);
        int fromX = (int) Math.max(0, Math.min(WIDTH - 1, x + ripple * (3 + below * 0.06)));
        int fromY = (int) Math.max(0, Math.min(SHORE, SHORE - below + ripple * below * 0.12));
        set(
            x,
            y,
            Tint.of(image.getRGB(fromX, fromY))
                .towards(Tint.of(0x1C4A5C), 0.25 + below / 900.0)
                .times(1 + 0.14 * ripple));
      }
    }
  }

  /** A conifer: drooping twigs scattered in tiers over a cone, brighter on the sun's side. */
  private void paintTree(double x, double foot, double height, double haze) {
    stroke(Tint.of(0x30241C), height / 60, x, foot, 0, -height * 0.9);
    for (int n = 0; n < height * height / 45 + 30; n++) {
      double down = Math.sqrt(random.nextDouble());
      double side = 2 * random.nextDouble() - 1;
      double tier = down * 15 % 1;
      double reach = height * 0.19 * down * (0.4 + 0.6 * tier);
      Tint leaf =
          Tint.of(season.leaves())
              .times(0.3 + 0.45 * tier + 0.35 * random.nextDouble() - 0.25 * side);
      double length = 2 + height / 45 * random.nextDouble();
      stroke(
          leaf.towards(Tint.of(season.horizon()), haze),
          1.6,
          x + side * reach,
          foot - height * (1 - 0.88 * down) + Math.abs(side) * reach * 0.25,
          length * (side + 0.4 * random.nextGaussian()),
          length * (0.5 + 0.3 * random.nextGaussian()));
    }
  }

  private void paintMeadow() {
    int blades = 26_000;
    for (int n = 0; n < blades; n++) {
      double near = (double) n / blades;
      double x = random.nextDouble() * WIDTH;
      double bank = 50 + 300 * Math.pow(x / WIDTH - 0.5, 2);
      double y = HEIGHT + 30 - (bank + 30) * (1 - near);
      double height = (14 + 34 * near) * (0.5 + random.nextDouble());
      double lean = height * 0.25 * random.nextGaussian();
      double light = 0.75 + 0.6 * fractal.rolling(x / 70, y / 25, 2) + 0.2 * random.nextGaussian();
      stroke(Tint.of(season.grass()).times(light), 1.5 + near, x, y, lean, -height);
      if (random.nextInt(45) == 0) {
        canvas.setColor(Tint.of(random.nextBoolean() ? season.flowers() : 0xF2EBD0).color());
        canvas.fill(new Ellipse2D.Double(x + lean - 3, y - height - 3, 4 + 6 * near, 3 + 5 * near));
      }
    }
  }

  private void stroke(Tint tint, double width, double x, double y, double right, double down) {
    canvas.setColor(tint.color());
    canvas.setStroke(new BasicStroke((float) width));
    canvas.draw(new QuadCurve2D.Double(x, y, x + right * 0.2, y + down * 0.6, x + right, y + down));
  }

  private void set(int x, int y, Tint tint) {
    image.setRGB(x, y, tint.color().getRGB());
  }
}
