package dev.quell.media.container;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_BB;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_BT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_TB;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_TT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_UNKNOWN;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_FRAME_CROPPING;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_new;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_DEFAULT;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_MULTILAYER;
import static org.bytedeco.ffmpeg.global.avutil.MKTAG;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.Orientation;
import dev.quell.media.model.VideoInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVStream;

/**
 * What a container said of its video that the frames themselves do not, noted while its demuxer is
 * at hand.
 *
 * @param startTime the container's time at which playing starts
 * @param broadcast whether that time is a broadcast clock's, and so means nothing
 * @param format the demuxer's name
 * @param sideData the stream's display matrix and cropping, by type
 */
record VideoOrigin(
    String codec,
    Fraction timeBase,
    double startTime,
    boolean broadcast,
    String format,
    int fieldOrder,
    int disposition,
    Map<Integer, byte[]> sideData) {
  /** Fine enough for frames that come in their own time. */
  private static final Fraction LIVE_TIME_BASE = new Fraction(1, 90_000);

  /** For an input with no container. */
  static VideoOrigin of(VideoInfo info) {
    Fraction timeBase = info.live() ? LIVE_TIME_BASE : info.frameRate().inverse();
    return new VideoOrigin(
        "", timeBase, 0, false, "", AV_FIELD_UNKNOWN, AV_DISPOSITION_DEFAULT, Map.of());
  }

  static VideoOrigin of(Demuxer demuxer) {
    AVStream video = demuxer.video();
    AVCodecParameters codec = video.codecpar();
    Map<Integer, byte[]> sideData = new HashMap<>();
    for (int type : List.of(AV_PKT_DATA_DISPLAYMATRIX, AV_PKT_DATA_FRAME_CROPPING)) {
      find(codec, type).ifPresent(data -> sideData.put(type, data));
    }
    return new VideoOrigin(
        Av.codecName(codec.codec_id()),
        Av.fraction(video.time_base(), LIVE_TIME_BASE),
        demuxer.startTime(),
        demuxer.isDiscontinuous(),
        demuxer.formatName(),
        codec.field_order(),
        video.disposition() & ~AV_DISPOSITION_MULTILAYER,
        sideData);
  }

  /** Matroska can hold a rotation, but few players heed it, so only its own is kept there. */
  boolean keepsOrientationIn(Container container) {
    return sideData.containsKey(AV_PKT_DATA_DISPLAYMATRIX)
        && (container.isQuickTime() || (container.isMatroska() && format.startsWith("matroska")));
  }

  /** Adds to a stream's parameters, which already have the encoder's. */
  void describe(AVStream stream, Container container, Orientation turn) {
    AVCodecParameters target = stream.codecpar();
    stream.disposition(disposition);
    if ((target.field_order() == AV_FIELD_TT && fieldOrder == AV_FIELD_TB)
        || (target.field_order() == AV_FIELD_BB && fieldOrder == AV_FIELD_BT)) {
      target.field_order(fieldOrder);
    }
    if (target.codec_id() == AV_CODEC_ID_HEVC && container.isQuickTime()) {
      // Apple's players take HEVC only under this name.
      target.codec_tag(MKTAG((byte) 'h', (byte) 'v', (byte) 'c', (byte) '1'));
    }
    if (turn.equals(Orientation.UPRIGHT)) {
      sideData.forEach((type, data) -> add(target, type, data));
    } else {
      Optional.ofNullable(sideData.get(AV_PKT_DATA_FRAME_CROPPING))
          .ifPresent(crop -> add(target, AV_PKT_DATA_FRAME_CROPPING, turned(crop, turn)));
    }
  }

  /** The margins to crop at the top, bottom, left and right, once the picture is upright. */
  private static byte[] turned(byte[] cropping, Orientation turn) {
    IntBuffer old = ByteBuffer.wrap(cropping).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    int left = turn.mirrored() ? 3 : 2;
    List<Integer> clockwise =
        new ArrayList<>(List.of(old.get(0), old.get(5 - left), old.get(1), old.get(left)));
    Collections.rotate(clockwise, turn.rotation() / 90);
    ByteBuffer upright = ByteBuffer.allocate(cropping.length).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.of(0, 2, 3, 1).forEach(side -> upright.putInt(clockwise.get(side)));
    return upright.array();
  }

  private static Optional<byte[]> find(AVCodecParameters codec, int type) {
    return Optional.ofNullable(
            av_packet_side_data_get(codec.coded_side_data(), codec.nb_coded_side_data(), type))
        .map(data -> Av.bytes(data.data(), data.size()));
  }

  private static void add(AVCodecParameters codec, int type, byte[] data) {
    AVPacketSideData list = new AVPacketSideData(codec.coded_side_data());
    int[] count = {codec.nb_coded_side_data()};
    av_packet_side_data_new(list, count, type, data.length, 0).data().put(data);
    codec.coded_side_data(list).nb_coded_side_data(count[0]);
  }
}
