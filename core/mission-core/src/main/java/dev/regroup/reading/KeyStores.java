package dev.regroup.reading;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.net.ssl.TrustManagerFactory;
import org.apiguardian.api.API;

/** Turns PEM files into what Java's TLS takes. A store's password is empty. */
@API(status = API.Status.INTERNAL)
public final class KeyStores {
  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 0x04;
  private static final byte[] VERSION_ZERO = {0x02, 0x01, 0x00};

  private KeyStores() {}

  public static TrustManagerFactory trusting(Pem authorities)
      throws GeneralSecurityException, IOException {
    KeyStore store = empty();
    for (Certificate certificate : certificates(authorities)) {
      store.setCertificateEntry("authority" + store.size(), certificate);
    }
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(store);
    return trust;
  }

  /** The chain, and the private key of its first certificate. */
  public static KeyStore identity(Pem chain, Pem key) throws GeneralSecurityException, IOException {
    List<Certificate> certificates = certificates(chain);
    KeyStore store = empty();
    store.setKeyEntry(
        "identity",
        privateKey(key, certificates.get(0).getPublicKey()),
        new char[0],
        certificates.toArray(Certificate[]::new));
    return store;
  }

  private static PrivateKey privateKey(Pem pem, PublicKey certified)
      throws GeneralSecurityException, IOException {
    if (pem.has("BEGIN ENCRYPTED") || pem.has("Proc-Type: 4,ENCRYPTED")) {
      throw new IOException("the key has a password, which 'openssl pkey' can remove");
    }
    String older = pem.has("BEGIN RSA PRIVATE") ? "RSA PRIVATE KEY" : "EC PRIVATE KEY";
    byte[] encoded = pem.has(older) ? pkcs8(pem.first(older), certified) : pem.first("PRIVATE KEY");
    String mismatch = "the key does not belong to the first certificate";
    try {
      PrivateKey key =
          KeyFactory.getInstance(certified.getAlgorithm())
              .generatePrivate(new PKCS8EncodedKeySpec(encoded));
      if (!arePair(key, certified)) {
        throw new IOException(mismatch);
      }
      return key;
    } catch (InvalidKeySpecException | SignatureException e) {
      throw new IOException(mismatch, e);
    }
  }

  private static boolean arePair(PrivateKey key, PublicKey certified)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "RSA", "RSASSA-PSS" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> key.getAlgorithm();
            });
    signature.initSign(key);
    signature.update(certified.getEncoded());
    byte[] signed = signature.sign();
    signature.initVerify(certified);
    signature.update(certified.getEncoded());
    return signature.verify(signed);
  }

  /**
   * Java reads only PKCS #8, which is a key in OpenSSL's older form behind the name of its
   * algorithm. The public key starts with the same name.
   */
  private static byte[] pkcs8(byte[] older, PublicKey certified) {
    byte[] info = certified.getEncoded();
    int start = info[1] < 0 ? 2 + (info[1] & 0x7f) : 2;
    byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + (info[start + 1] & 0x7f));
    return der(SEQUENCE, VERSION_ZERO, algorithm, der(OCTET_STRING, older));
  }

  private static byte[] der(int tag, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    ByteArrayOutputStream value = new ByteArrayOutputStream();
    value.write(tag);
    if (length > 0xff) {
      value.write(0x82);
      value.write(length >> 8);
    } else if (length > 0x7f) {
      value.write(0x81);
    }
    value.write(length);
    Arrays.stream(parts).forEach(value::writeBytes);
    return value.toByteArray();
  }

  private static List<Certificate> certificates(Pem pem)
      throws GeneralSecurityException, IOException {
    List<Certificate> certificates = new ArrayList<>();
    for (byte[] block : pem.all("CERTIFICATE")) {
      certificates.add(
          CertificateFactory.getInstance("X.509")
              .generateCertificate(new ByteArrayInputStream(block)));
    }
    return certificates;
  }

  private static KeyStore empty() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    return store;
  }
}
