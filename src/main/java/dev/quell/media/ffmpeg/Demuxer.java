package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_close;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_init;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get_by_name;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_STREAM;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOTIMESTAMPS;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_TS_DISCONT;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BYTE;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_DEFAULT;
import static org.bytedeco.ffmpeg.global.avformat.AV_STREAM_GROUP_PARAMS_TILE_GRID;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avformat.avio_seek;
import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avformat.avio_tell;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EIO;

import dev.quell.support.QuellException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVCodecParserContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** An opened container that gives packets on one unbroken time line. One thread calls at a time. */
public final class Demuxer implements AutoCloseable {
  public static final String CUT_SHORT = "the file is cut short";
  public static final String UNREADABLE = "data is unreadable";

  private static final Set<String> TEXT_ART = Set.of("ansi", "bintext", "xbin", "idf");

  /** FFmpeg forgets these when it opens what a playlist names. */
  private static final Set<String> TLS_OPTIONS = Set.of("tls_verify", "ca_file");

  private static final int CLOCK_SAMPLES = 64;
  private static final int MOST_FAULTS_IN_A_ROW = 100;

  private final String name;
  private final AVFormatContext context;
  private final DemuxCallbacks callbacks;
  private final TimestampRepair timestamps = new TimestampRepair();
  private final Set<String> probeFaults = new HashSet<>();
  private String formatName = "";
  private boolean discontinuous;
  private int video;
  private double startTime;
  private @Nullable Boolean clockJumps;

  private Demuxer(String name) {
    this.name = name;
    context = avformat_alloc_context();
    callbacks = new DemuxCallbacks();
  }

  /**
   * Opens and probes a container with video, or throws a {@link QuellException} that says why not.
   */
  public static Demuxer open(DemuxRequest request) {
    Av.load();
    Demuxer demuxer = new Demuxer(request.name());
    try (OpenErrors errors = new OpenErrors(request)) {
      int result = demuxer.openInput(request);
      if (result >= 0) {
        demuxer.checkSizes();
        demuxer.checkIndexCameFirst();
        result = demuxer.isImage() ? demuxer.probePictures() : demuxer.probeStreams();
      }
      errors.check(result);
      demuxer.checkSizes();
      demuxer.chooseVideo();
      return demuxer;
    } catch (RuntimeException failure) {
      demuxer.close();
      throw failure;
    }
  }

  public String name() {
    return name;
  }

  public AVFormatContext context() {
    return context;
  }

  /** FFmpeg's name for the container, such as {@code matroska,webm}. */
  public String formatName() {
    return formatName;
  }

  /** Whether this is a picture file rather than a container with a time line. */
  public boolean isImage() {
    return formatName.equals("image2") || formatName.endsWith("_pipe");
  }

  /** Whether this is one picture or a run of them. */
  public boolean isPictures() {
    return isImage() || formatName.equals("mpjpeg");
  }

  /** Whether the frames have no times, so that FFmpeg makes some up. */
  public boolean isClockless() {
    return isPictures() || (context.iformat().flags() & AVFMT_NOTIMESTAMPS) != 0;
  }

  /** Whether the clock is a broadcast's, which starts anywhere and may jump. */
  public boolean isDiscontinuous() {
    return discontinuous;
  }

  List<AVStream> streams() {
    return IntStream.range(0, context.nb_streams()).mapToObj(context::streams).toList();
  }

  /** The track to denoise. */
  public AVStream video() {
    return context.streams(video);
  }

  /** The container's time at which playing starts. */
  public double startTime() {
    return startTime;
  }

  /** The duration in seconds, if the header states one. */
  public OptionalDouble statedLength() {
    boolean stated =
        context.duration() > 0
            && context.duration_estimation_method() == AVFMT_DURATION_FROM_STREAM;
    return stated && !discontinuous && !isImage()
        ? OptionalDouble.of(context.duration() * Av.MICROSECOND)
        : OptionalDouble.empty();
  }

  /** Whether this is a transport stream whose file ends in the middle of a packet. */
  public boolean endsMidPacket() {
    if (!formatName.equals("mpegts") || context.pb() == null) {
      return false;
    }
    long size = avio_size(context.pb());
    return size > 0 && IntStream.of(188, 192, 204).noneMatch(packetSize -> size % packetSize == 0);
  }

  /** What a logged error says is wrong with the file, if it came from this kind of demuxer. */
  Optional<String> fault(FfmpegErrors.Message message) {
    // A bare stream's demuxer has the name of its decoder, which also complains of harmless things.
    if (!message.origin().equals(formatName)
        || avcodec_descriptor_get_by_name(formatName) != null) {
      return Optional.empty();
    }
    boolean cut = message.text().contains("prematurely") || message.text().contains("partial file");
    return Optional.of(cut ? CUT_SHORT : UNREADABLE);
  }

  /**
   * Whether probing met a fault. It keeps the packets that it read, so no reader meets it again.
   */
  public boolean metWhileProbing(String fault) {
    return probeFaults.contains(fault);
  }

  /** A time of one of the streams, in seconds from the start of playing. */
  public double seconds(int stream, long ticks) {
    return Av.seconds(ticks, context.streams(stream).time_base()) - startTime;
  }

  /** Reads the next packet, which the caller unreferences; a negative result is FFmpeg's error. */
  public int read(AVPacket packet) {
    int result = av_read_frame(context, packet);
    if (result >= 0 && discontinuous) {
      timestamps.closeJumps(packet, context.streams(packet.stream_index()));
    } else if (result >= 0 && statedLength().isPresent()) {
      timestamps.rejectLeap(
          packet, context.streams(packet.stream_index()), startTime + statedLength().getAsDouble());
    }
    return result;
  }

  /** Goes to a key frame that should be at or before a time; some containers land later. */
  public boolean seek(double seconds) {
    if (hasClockJumps()) {
      return readUpTo(seconds);
    }
    timestamps.reset();
    long ticks = Av.ticks(seconds + startTime, video().time_base());
    return av_seek_frame(context, video, ticks, AVSEEK_FLAG_BACKWARD) >= 0;
  }

  public static boolean isCover(AVStream stream) {
    return (stream.disposition() & AV_DISPOSITION_ATTACHED_PIC) != 0;
  }

  @Override
  public void close() {
    avformat_close_input(context);
    callbacks.close();
  }

  private boolean hasClockJumps() {
    if (clockJumps == null) {
      boolean file = context.pb() != null && context.pb().seekable() != 0;
      clockJumps =
          file
              && Set.of("mpegts", "mpeg").contains(formatName)
              && TimestampRepair.jumps(sampleClock());
    }
    return clockJumps;
  }

  /** The video's own times at even steps through the file. */
  private double[] sampleClock() {
    long size = avio_size(context.pb());
    DoubleStream.Builder times = DoubleStream.builder();
    AVPacket packet = av_packet_alloc();
    for (int sample = 0; sample < CLOCK_SAMPLES; sample++) {
      boolean searching =
          av_seek_frame(context, -1, size * sample / CLOCK_SAMPLES, AVSEEK_FLAG_BYTE) >= 0;
      while (searching && av_read_frame(context, packet) >= 0) {
        searching = packet.stream_index() != video || packet.dts() == Av.NO_TIME;
        if (!searching) {
          times.add(seconds(video, packet.dts()));
        }
        av_packet_unref(packet);
      }
    }
    av_packet_free(packet);
    return times.build().toArray();
  }

  /**
   * Where the clock jumps, a time is known only from all that came before it. So this reads from
   * the start, once to find the key frame, and again to stop before it.
   */
  private boolean readUpTo(double seconds) {
    AVPacket packet = av_packet_alloc();
    long beforeKey = 0;
    boolean early = restart();
    for (long count = 0; early && readSkippingFaults(packet); count++) {
      long time = Av.presentationTime(packet);
      if (packet.stream_index() == video && time != Av.NO_TIME) {
        early = seconds(video, time) <= seconds;
        beforeKey = early && (packet.flags() & AV_PKT_FLAG_KEY) != 0 ? count : beforeKey;
      }
      av_packet_unref(packet);
    }
    boolean restarted = restart();
    for (long count = 0; count < beforeKey && readSkippingFaults(packet); count++) {
      av_packet_unref(packet);
    }
    av_packet_free(packet);
    return restarted;
  }

  private boolean readSkippingFaults(AVPacket packet) {
    for (int faults = 0; faults < MOST_FAULTS_IN_A_ROW; faults++) {
      int result = read(packet);
      if (result != AVERROR_INVALIDDATA && result != AVERROR_EAGAIN()) {
        return result >= 0;
      }
    }
    return false;
  }

  private boolean restart() {
    timestamps.reset();
    return av_seek_frame(context, -1, 0, AVSEEK_FLAG_BYTE) >= 0;
  }

  private int openInput(DemuxRequest request) {
    AVInputFormat forced =
        request.format().isEmpty() ? null : av_find_input_format(request.format());
    if (forced == null && !request.format().isEmpty()) {
      throw new QuellException(
          "cannot open " + name + ": this FFmpeg has no " + request.format() + " input");
    }
    if (request.interrupted() != null) {
      callbacks.interruptWhen(context.interrupt_callback(), request.interrupted());
    }
    if (request.pipe() != null) {
      callbacks.readFrom(context, request.pipe());
    }
    Map<String, String> tls = new HashMap<>(request.options());
    tls.keySet().retainAll(TLS_OPTIONS);
    if (!tls.isEmpty()) {
      callbacks.passOn(context, tls);
    }
    Map<String, String> entries = request.allOptions();
    entries.putIfAbsent("scan_all_pmts", "1");

    BytePointer url = Av.owned(Av.fileBytes(request.url()));
    try {
      int result =
          Av.withOptions(entries, given -> avformat_open_input(context, url, forced, given));
      if (result >= 0) {
        formatName = Av.text(context.iformat().name());
        if (formatName.equals("hls")
            && context.pb().error() == AVERROR_EIO()
            && avio_size(context.pb()) <= 0) {
          // The server hung up to end the playlist. FFmpeg would report that after the last frame.
          context.pb().error(0);
        }
        discontinuous =
            (context.iformat().flags() & AVFMT_TS_DISCONT) != 0 && !formatName.equals("ogg");
      }
      return result;
    } finally {
      av_free(url);
    }
  }

  /** An MP4's media cannot be read before its index, and a pipe cannot go back to them. */
  private void checkIndexCameFirst() {
    if (!formatName.contains("mp4") || context.pb().seekable() != 0) {
      return;
    }
    long first =
        streams().stream()
            .map(stream -> avformat_index_get_entry(stream, 0))
            .filter(Objects::nonNull)
            .mapToLong(AVIndexEntry::pos)
            .min()
            .orElse(Long.MAX_VALUE);
    if (first < avio_tell(context.pb()) && avio_seek(context.pb(), first, 0) < 0) {
      throw OpenErrors.lateIndex(name);
    }
  }

  /**
   * FFmpeg reads a picture file whole. Where it has no length, only a parser can find a picture's
   * end, and probing starts one.
   */
  private int probePictures() {
    if (context.pb() == null || avio_size(context.pb()) > 0) {
      return 0;
    }
    int codec = context.streams(0).codecpar().codec_id();
    AVCodecParserContext parser = av_parser_init(codec);
    if (parser == null) {
      throw new QuellException(
          (name + " is a " + Av.codecName(codec).toUpperCase(Locale.ROOT) + " picture,")
              + " which cannot be read without knowing its length; save it as a file first");
    }
    av_parser_close(parser);
    return probeStreams();
  }

  private int probeStreams() {
    try (FfmpegErrors ignored =
        FfmpegErrors.listenHere(message -> fault(message).ifPresent(probeFaults::add))) {
      return probe(context.nb_streams());
    }
  }

  /** Probing decodes a little, so its decoders get the size limit too. */
  private int probe(int count) {
    if (count == 0) {
      return avformat_find_stream_info(context, (PointerPointer<?>) null);
    }
    try (PointerPointer<AVDictionary> options = new PointerPointer<>(count)) {
      for (int i = 0; i < count; i++) {
        options.put(
            i, Av.dictionary(Map.of("max_pixels", Long.toString(Decoder.MAX_PADDED_PIXELS))));
      }
      int result = avformat_find_stream_info(context, options);
      for (int i = 0; i < count; i++) {
        av_dict_free(new AVDictionary(options.get(i)));
      }
      return result;
    }
  }

  private void checkSizes() {
    for (AVStream stream : streams()) {
      AVCodecParameters codec = stream.codecpar();
      if (isMoving(stream) && codec.width() > 0 && codec.height() > 0) {
        OpenErrors.checkSize(name, codec.width(), codec.height());
      }
    }
  }

  private void chooseVideo() {
    for (int i = 0; i < context.nb_stream_groups(); i++) {
      if (context.stream_groups(i).type() == AV_STREAM_GROUP_PARAMS_TILE_GRID) {
        throw new QuellException(
            name
                + " is a tiled HEIF picture, which cannot be read; export it as TIFF, PNG or JPEG");
      }
    }
    Comparator<AVStream> preference =
        Comparator.<AVStream, Boolean>comparing(stream -> stream.codecpar().width() > 0)
            .thenComparing(stream -> (stream.disposition() & AV_DISPOSITION_DEFAULT) != 0)
            .thenComparingLong(
                stream -> (long) stream.codecpar().width() * stream.codecpar().height())
            .thenComparingInt(stream -> -stream.index());
    video =
        streams().stream()
            .filter(Demuxer::isMoving)
            .max(preference)
            .orElseThrow(() -> new QuellException(name + " has no video"))
            .index();
    startTime = context.start_time() == Av.NO_TIME ? 0 : context.start_time() * Av.MICROSECOND;
    if (startTime < 0 && !discontinuous) {
      // What lies before 0 only primes a decoder.
      startTime = 0;
    }
  }

  private static boolean isMoving(AVStream stream) {
    return stream.codecpar().codec_type() == AVMEDIA_TYPE_VIDEO
        && !isCover(stream)
        && !TEXT_ART.contains(Av.codecName(stream.codecpar().codec_id()));
  }
}
