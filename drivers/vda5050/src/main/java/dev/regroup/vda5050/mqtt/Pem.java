package dev.regroup.vda5050.mqtt;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;

/** Certificates and keys in PEM text, as TLS needs them. */
final class Pem {
  private Pem() {}

  /** Only ASCII counts, so comments may be in any code page, and UTF-16 just loses its zeros. */
  static String read(Path file) throws IOException {
    return Files.readString(file, StandardCharsets.ISO_8859_1).replace("\0", "");
  }

  static TrustManagerFactory trust(String text) throws GeneralSecurityException, IOException {
    KeyStore store = emptyStore();
    for (Certificate certificate : certificates(text)) {
      store.setCertificateEntry("authority" + store.size(), certificate);
    }
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(store);
    return trust;
  }

  static KeyManagerFactory identity(String text) throws GeneralSecurityException, IOException {
    List<Certificate> chain = certificates(text);
    PrivateKey key =
        KeyFactory.getInstance(chain.get(0).getPublicKey().getAlgorithm())
            .generatePrivate(new PKCS8EncodedKeySpec(blocks(text, "PRIVATE KEY").get(0)));
    KeyStore store = emptyStore();
    store.setKeyEntry("gateway", key, new char[0], chain.toArray(Certificate[]::new));
    KeyManagerFactory identity =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    identity.init(store, new char[0]);
    return identity;
  }

  private static List<Certificate> certificates(String text)
      throws GeneralSecurityException, IOException {
    List<Certificate> certificates = new ArrayList<>();
    for (byte[] block : blocks(text, "CERTIFICATE")) {
      certificates.add(
          CertificateFactory.getInstance("X.509")
              .generateCertificate(new ByteArrayInputStream(block)));
    }
    return certificates;
  }

  private static List<byte[]> blocks(String text, String label) throws IOException {
    List<byte[]> blocks =
        Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END")
            .matcher(text)
            .results()
            .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
            .toList();
    if (blocks.isEmpty()) {
      throw new IOException("it has no block 'BEGIN " + label + "'");
    }
    return blocks;
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    return store;
  }
}
