package dev.quell.preview.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Point;
import java.awt.Rectangle;
import java.util.List;
import org.junit.jupiter.api.Test;

class ViewStateTest {
  private static final Geometry VGA = new Geometry(640, 480, 1, 0, false);
  private static final ViewState VIEW = ViewState.INITIAL.withSize(800, 600);

  @Test
  void wideScreenPalFitsAtSixteenByNineAlsoWhenTurned() {
    ViewState square = ViewState.INITIAL.withSize(1600, 1600);

    assertThat(picture(square, new Geometry(720, 576, 64.0 / 45, 0, false)))
        .isEqualTo(new Rectangle(0, 350, 1600, 900));
    assertThat(picture(square, new Geometry(720, 576, 64.0 / 45, 1, false)))
        .isEqualTo(new Rectangle(350, 0, 900, 1600));
  }

  @Test
  void zoomingKeepsThePointUnderTheMouse() {
    Rectangle zoomed = picture(VIEW.zoomed(VGA, 5, new Point(200, 450)), VGA);

    assertThat(zoomed.width).isEqualTo(3200);
    assertThat((200.0 - zoomed.x) / zoomed.width).isCloseTo(0.25, within(1e-3));
    assertThat((450.0 - zoomed.y) / zoomed.height).isCloseTo(0.75, within(1e-3));
  }

  @Test
  void panningStopsAtTheEdgeAndComesBackAtOnce() {
    ViewState corner = VIEW.zoomed(VGA, 2, new Point(400, 300)).panned(VGA, 9999, -9999);

    assertThat(picture(corner, VGA)).isEqualTo(new Rectangle(0, -360, 1280, 960));
    assertThat(picture(corner.panned(VGA, -10, 0), VGA).x).isEqualTo(-10);
  }

  @Test
  void sideBySideShowsTheSamePartTwice() {
    List<Viewport> places =
        VIEW.withMode(ViewMode.SIDE_BY_SIDE).zoomed(VGA, 3, new Point(700, 300)).viewports(VGA);

    assertThat(places.get(0).visible().intersects(places.get(1).visible())).isFalse();
    assertThat(places.get(1).picture().x - places.get(1).pane().x)
        .isEqualTo(places.get(0).picture().x);
  }

  private static Rectangle picture(ViewState view, Geometry geometry) {
    return view.viewports(geometry).get(0).picture();
  }
}
