package dev.quell.media.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import org.junit.jupiter.api.Test;

class TrustStoreTest {
  @Test
  void aSystemWithNoBundleGetsAFileOfItsRoots() throws IOException, CertificateException {
    try (InputStream file = Files.newInputStream(TrustStore.export())) {
      assertThat(CertificateFactory.getInstance("X.509").generateCertificates(file))
          .hasSizeGreaterThan(10);
    }
  }
}
