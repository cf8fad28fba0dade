package dev.quell.media.segment;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_new_side_data;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.file.LocalFiles;
import dev.quell.support.QuellException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;

/**
 * A temporary file of an encoder's packets, exactly as it gave them. Any container would round
 * their times, or lose their durations or side data.
 */
final class PacketSpool implements AutoCloseable {
  /** The start of a note among HEVC's parameters. */
  private static final String HEVC_NOTE = "\0\0\1\116";

  private final Path file;
  private final DataOutputStream out;

  PacketSpool(Path file) {
    this.file = file;
    try {
      out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite(file.toString(), failure);
    }
  }

  /** Lends each packet of a finished spool, if it suits a stream with these parameters. */
  static void read(Path file, AVCodecParameters stream, Consumer<AVPacket> to) {
    AVPacket packet = av_packet_alloc();
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      if (!Arrays.equals(readBlock(in), signature(stream))) {
        throw new QuellException(file + " comes from another encoder, so remove its folder");
      }
      while (in.read() >= 0) {
        byte[] data = readBlock(in);
        Av.check(av_new_packet(packet, data.length), "cannot read " + file);
        packet.data().put(data);
        packet.pts(in.readLong()).dts(in.readLong()).duration(in.readLong()).flags(in.readInt());
        for (int left = in.readInt(); left > 0; left--) {
          int type = in.readInt();
          byte[] side = readBlock(in);
          av_packet_new_side_data(packet, type, side.length).put(side);
        }
        to.accept(packet);
        av_packet_unref(packet);
      }
    } catch (IOException failure) {
      throw LocalFiles.cannotRead(file.toString(), failure);
    } finally {
      av_packet_free(packet);
    }
  }

  /** Call it before the first packet. */
  void describe(AVCodecParameters stream) {
    try {
      writeBlock(signature(stream));
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite(file.toString(), failure);
    }
  }

  void write(AVPacket packet) {
    try {
      // This byte only tells a reader that a packet follows.
      out.write(1);
      writeBlock(Av.bytes(packet.data(), packet.size()));
      out.writeLong(packet.pts());
      out.writeLong(packet.dts());
      out.writeLong(packet.duration());
      out.writeInt(packet.flags());
      out.writeInt(packet.side_data_elems());
      for (int i = 0; i < packet.side_data_elems(); i++) {
        AVPacketSideData side = packet.side_data().getPointer(i);
        out.writeInt(side.type());
        writeBlock(Av.bytes(side.data(), side.size()));
      }
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite(file.toString(), failure);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite(file.toString(), failure);
    }
  }

  /** What a decoder is told once for the whole stream, and so must hold for every segment. */
  private static byte[] signature(AVCodecParameters stream) {
    String header =
        stream.extradata_size() == 0
            ? ""
            : new String(
                Av.bytes(stream.extradata(), stream.extradata_size()), StandardCharsets.ISO_8859_1);
    if (stream.codec_id() == AV_CODEC_ID_HEVC && header.contains(HEVC_NOTE)) {
      // x265 notes the processor and its count of threads, which may differ between machines.
      header = header.substring(0, header.indexOf(HEVC_NOTE));
    }
    return (Av.codecName(stream.codec_id()) + header).getBytes(StandardCharsets.ISO_8859_1);
  }

  private void writeBlock(byte[] data) throws IOException {
    out.writeInt(data.length);
    out.write(data);
  }

  private static byte[] readBlock(DataInputStream in) throws IOException {
    byte[] data = new byte[in.readInt()];
    in.readFully(data);
    return data;
  }
}
