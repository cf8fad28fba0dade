package dev.quell.media.camera;

import dev.quell.media.model.ReadOptions.Size;
import dev.quell.support.Text;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A noisy test pattern in real time from FFmpeg's lavfi device, for a computer with no camera. */
public final class LavfiDriver implements CameraDriver {
  private static final String FORMAT = "lavfi";

  @Override
  public List<Camera> list() {
    List<CameraMode> modes =
        Stream.of(new Size(160, 120), new Size(640, 480), new Size(1280, 720), new Size(1920, 1080))
            .map(size -> CameraMode.of("yuyv422", false, size, 1, 60))
            .toList();
    return List.of(new Camera(Camera.PREFIX + 0, "Noisy test pattern", FORMAT, modes, ""));
  }

  @Override
  public Call capture(Camera camera, CameraChoice choice) {
    String graph =
        ("testsrc2=size=" + CameraMode.text(choice.size()) + ":rate=" + Text.number(choice.fps()))
            + ",format=yuv422p,noise=alls=20:allf=t"
            + (",format=" + choice.mode().format() + ",realtime");
    return new Call(FORMAT, graph, Map.of());
  }

  @Override
  public String adviceForNone() {
    return adviceFor("");
  }

  @Override
  public String adviceFor(String failure) {
    return "unset " + TEST_CAMERA_PROPERTY + " to use real cameras";
  }
}
