package dev.quell.media.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PasswordsTest {
  @ParameterizedTest
  @CsvSource({
    "rtsp://me:secret@cam:554/live, rtsp://***@cam:554/live",
    "rtsp://me:p@s/s?#@cam/live, rtsp://***@cam/live",
    "rtsp://me:1234/5@cam/live, rtsp://***@cam/live",
    "https://token@cam/live, https://***@cam/live",
    "http://cam/v.cgi?user=me&pwd=a b&n=1, http://cam/v.cgi?user=me&pwd=***&n=1",
    "http://cam:81/v?loginpas=x&Access_Token=y, http://cam:81/v?loginpas=***&Access_Token=***",
    "http://cam/v?password=p@ss, http://cam/v?password=***",
    "http://cam:81/v?password=p@ss, http://***",
    "rtsp://cam/user=me&password=x&channel=1, rtsp://cam/user=me&password=***&channel=1",
    "srt://cam:9000?passphrase=x, srt://cam:9000?passphrase=***",
    "http://cam/clip@2x.mp4, http://cam/clip@2x.mp4",
    "udp://@239.0.0.1:5000, udp://@239.0.0.1:5000",
    "me:x@key=1.mp4, me:x@key=1.mp4"
  })
  void hidesTheSecretsAndNothingElse(String typed, String shown) {
    assertThat(Passwords.hide(typed)).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource({
    "rtsp://me:a/b?c#d@cam/live, rtsp://me:a%2Fb%3Fc%23d@cam/live",
    "rtsp://me:a%2Fb@cam/live, rtsp://me:a%2Fb@cam/live",
    "http://cam:81/clip@2x.mp4, http://cam:81/clip@2x.mp4",
    "http://me:x@cam/v?mail=me@home, http://me:x@cam/v?mail=me@home"
  })
  void escapesOnlyWhatFfmpegWouldMisread(String typed, String given) {
    assertThat(Passwords.escape(typed)).isEqualTo(given);
  }

  @ParameterizedTest
  @CsvSource({
    "rtmp://host/live/K3Y, rtmp://host/live/***",
    "RTMPS://host:443/app/K3Y/K3Y?x=K3Y, RTMPS://host:443/app/***",
    "rtmp://host/K3Y, rtmp://host/***",
    "rtmp://host/K3Y/, rtmp://host/***",
    "rtmp://me:K3Y@host/live/K3Y, rtmp://***@host/live/***",
    "rtmp://host:1935, rtmp://host:1935",
    "srt://host:9000?streamid=K3Y, srt://host:9000?streamid=***"
  })
  void hidesAStreamKey(String typed, String shown) {
    assertThat(Passwords.hideWithStreamKey(typed)).isEqualTo(shown);
    assertThat(Passwords.maskFor(List.of(typed)).orElse(text -> text).apply("at " + typed + "."))
        .isEqualTo("at " + shown + ".");
  }

  @Property(seed = "5", tries = 2000)
  void noLetterOfAPasswordShows(
      @ForAll
          @Chars({'Q', '7', '@', ':', '/', '?', '#', '&', '=', '%', ' ', '\n'})
          @StringLength(max = 8)
          String password) {
    assertThat(Passwords.hide("rtsp://me:" + password + "@cam/live")).doesNotContain("Q", "7");
  }
}
