package dev.quell.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which kernels a fresh JVM chooses under the flags that people really give it. */
class SimdTest {
  private static final String NO_MANAGEMENT = "--limit-modules=java.base,jdk.incubator.vector";

  @ParameterizedTest
  @ValueSource(strings = {"-XX:TieredStopAtLevel=1", "-XX:TieredStopAtLevel=3", "-Xint"})
  void withoutC2TheScalarKernelsRunAndTheFlagIsNamed(String flag) throws IOException {
    assertThat(choice(flag)).startsWith("no FMA, scalar kernels").contains("C2").endsWith(flag);
  }

  @Test
  void aLevelMeansNothingWithoutTiers() throws IOException {
    assertThat(choice("-XX:-TieredCompilation", "-XX:TieredStopAtLevel=1"))
        .contains("vector kernels");
  }

  @Test
  void fusedMultiplyAddFollowsTheFlag() throws IOException {
    assertThat(choice("-XX:-UseFMA")).startsWith("no FMA, vector kernels");
    assertThat(choice())
        .startsWith(VmFlags.read("UseFMA").orElseThrow().equals("true") ? "FMA" : "no");
  }

  @Test
  void aJavaWithoutManagementStillChooses() throws IOException {
    assertThat(choice(NO_MANAGEMENT)).startsWith("no FMA, vector kernels");
    assertThat(choice(NO_MANAGEMENT, "-XX:TieredStopAtLevel=1")).contains("scalar kernels", "C2");
  }

  private static String choice(String... flags) throws IOException {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of(flags));
    words.add("--add-modules=jdk.incubator.vector");
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName()));
    Process java = new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    return new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  static final class Probe {
    public static void main(String[] args) {
      System.out.print((Simd.hasFusedMultiplyAdd() ? "FMA, " : "no FMA, ") + Simd.describe());
    }
  }
}
