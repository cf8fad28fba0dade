package dev.quell.media.container;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_copy;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_GLOBALHEADER;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_WRITE;
import static org.bytedeco.ffmpeg.global.avformat.av_codec_get_id;
import static org.bytedeco.ffmpeg.global.avformat.av_interleaved_write_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_write_trailer;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_output_context2;
import static org.bytedeco.ffmpeg.global.avformat.avformat_free_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avformat.avformat_write_header;
import static org.bytedeco.ffmpeg.global.avformat.avio_close_dyn_buf;
import static org.bytedeco.ffmpeg.global.avformat.avio_closep;
import static org.bytedeco.ffmpeg.global.avformat.avio_flush;
import static org.bytedeco.ffmpeg.global.avformat.avio_open;
import static org.bytedeco.ffmpeg.global.avformat.avio_open_dyn_buf;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_DATA;
import static org.bytedeco.ffmpeg.global.avutil.av_free;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.FfmpegErrors;
import dev.quell.media.ffmpeg.Outlet;
import dev.quell.media.model.Fraction;
import java.nio.file.Path;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;

/** A container being written: add its streams, start it, write packets, finish it. */
final class Muxer implements AutoCloseable {
  private final Container container;
  private final String failure;
  private final AVFormatContext context = new AVFormatContext(null);
  private final AVIOContext file = new AVIOContext(null);

  /** The name is for messages. */
  Muxer(Container container, String name) {
    this.container = container;
    failure = "cannot write " + name;
    Av.check(
        avformat_alloc_output_context2(context, container.format(), (String) null, null), failure);
  }

  /** Tries a track in a header of its own: only the muxer knows all of its conditions. */
  static boolean accepts(Container container, AVCodecParameters track) {
    try (Muxer trial = new Muxer(container, "")) {
      AVIOContext memory = new AVIOContext(null);
      Av.check(avio_open_dyn_buf(memory), trial.failure);
      trial.context.pb(memory);
      Av.set(trial.addCopy(track).time_base(), new Fraction(1, 1000));
      boolean accepted = avformat_write_header(trial.context, (AVDictionary) null) >= 0;
      BytePointer written = new BytePointer((Pointer) null);
      avio_close_dyn_buf(memory, written);
      av_free(written);
      trial.context.pb(null);
      return accepted;
    }
  }

  Container container() {
    return container;
  }

  AVFormatContext context() {
    return context;
  }

  boolean wantsGlobalHeaders() {
    return (context.oformat().flags() & AVFMT_GLOBALHEADER) != 0;
  }

  AVStream addStream() {
    return avformat_new_stream(context, null);
  }

  /** A stream for packets that are copied from another container. */
  AVStream addCopy(AVCodecParameters track) {
    AVStream stream = addStream();
    Av.check(avcodec_parameters_copy(stream.codecpar(), track), failure);
    PointerPointer<?> tags = context.oformat().codec_tag();
    if (track.codec_type() != AVMEDIA_TYPE_DATA
        && (tags == null || av_codec_get_id(tags, track.codec_tag()) != track.codec_id())) {
      stream.codecpar().codec_tag(0);
    }
    return stream;
  }

  /** Opens the file and writes the header, after which the streams have their time bases. */
  void start(Path path, Map<String, String> options) {
    byte[] url = Av.fileBytes(Av.url(path));
    // The muxer opens its own file again to move an MP4's index to the front.
    context.url(Av.owned(url));
    Av.check(avio_open(file, context.url(), AVIO_FLAG_WRITE), failure);
    context.pb(file);
    writeHeader(options);
  }

  /** The same for an outlet, which its owner closes after this. */
  void start(Outlet outlet, Map<String, String> options) {
    context.url(Av.owned(Av.fileBytes(outlet.url())));
    outlet.connection().ifPresent(context::pb);
    writeHeader(options);
  }

  /** Takes the packet's data, and throws unless it is written. */
  void write(AVPacket packet) {
    // The packet that the muxer refuses may be an earlier one, so only its own words tell why.
    FfmpegErrors.check(
        () -> {
          int result = av_interleaved_write_frame(context, packet);
          checkWritten();
          return result;
        },
        failure);
  }

  /** Takes the packet's data. Returns false if the muxer rejects the packet. */
  boolean offer(AVPacket packet) {
    int result = av_interleaved_write_frame(context, packet);
    checkWritten();
    return result >= 0;
  }

  void finish() {
    int result = av_write_trailer(context);
    if (context.pb() != null) {
      avio_flush(context.pb());
    }
    checkWritten();
    Av.check(result, failure);
    context.pb(null);
    Av.check(avio_closep(file), failure);
  }

  @Override
  public void close() {
    if (!context.isNull()) {
      avformat_free_context(context);
      context.setNull();
      avio_closep(file);
    }
  }

  private void writeHeader(Map<String, String> options) {
    FfmpegErrors.check(
        () -> {
          int result = Av.withOptions(options, given -> avformat_write_header(context, given));
          checkWritten();
          return result;
        },
        failure);
  }

  private void checkWritten() {
    AVIOContext bytes = context.pb();
    if (bytes != null) {
      Av.check(bytes.error(), failure);
    }
  }
}
