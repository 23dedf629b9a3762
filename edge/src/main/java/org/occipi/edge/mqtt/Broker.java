package org.occipi.edge.mqtt;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.mqtt.BrokerFault.Kind;
import org.occipi.hal.DeviceException;

/**
 * How to reach and log in to a broker.
 *
 * @param trust the private authorities to trust for TLS; null for the system's
 */
public record Broker(
        BrokerAddress address,
        @Nullable String username,
        @Nullable String password,
        @Nullable SSLContext trust) {
    /** A broker without login. */
    public static Broker at(String url) {
        return new Broker(
                BrokerAddress.parse(url)
                        .orElseThrow(() -> new IllegalArgumentException(
                                "'" + url + "' is not a broker's address such as tcp://127.0.0.1:1883")),
                null,
                null,
                null);
    }

    /** Trusts the certificates in a PEM or DER file, and no others. */
    public static SSLContext trusting(Path caFile) throws IOException, GeneralSecurityException {
        KeyStore authorities = KeyStore.getInstance(KeyStore.getDefaultType());
        authorities.load(null, null);
        try (InputStream in = Files.newInputStream(caFile)) {
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                authorities.setCertificateEntry("ca" + authorities.size(), certificate);
            }
        }
        if (authorities.size() == 0) {
            throw new GeneralSecurityException("it holds no certificate");
        }
        TrustManagerFactory managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        managers.init(authorities);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, managers.getTrustManagers(), null);
        return context;
    }

    /** Connects and disconnects, with a client id of its own. Returns what is wrong and what to do, if anything. */
    public Optional<String> probe() {
        return diagnose(null).map(BrokerFault::message);
    }

    /** As {@link #probe()}, and a message on the topic must come back, which shows that the access list allows it. */
    Optional<BrokerFault> diagnose(@Nullable String pingTopic) {
        try (Connection connection = new Connection(this, Connection.uniqueClientId(), PacketLimit.MAX_PACKET_BYTES)) {
            connection.setHandlers((topic, message) -> {}, () -> {});
            try {
                connection.open(null);
                connection.subscribe(Stream.ofNullable(pingTopic).toList());
            } catch (DeviceException e) {
                return Optional.of(connection.diagnose(e));
            }
            if (pingTopic != null && !connection.ping(pingTopic, Connection.PING_TIMEOUT_MS)) {
                return Optional.of(new BrokerFault(
                        username == null ? Kind.LOGIN : Kind.OTHER, connection.explainDenial(pingTopic)));
            }
            connection.disconnect();
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.of(new BrokerFault(Kind.OTHER, "The check of the broker was interrupted."));
        }
    }

    /** Never the password. */
    @Override
    public String toString() {
        return address.toString();
    }
}
