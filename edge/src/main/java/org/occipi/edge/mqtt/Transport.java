package org.occipi.edge.mqtt;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;

/** The socket under Paho: no Nagle delay, the broker's name checked under TLS, and a limit on packet size. */
final class Transport implements NetworkModule {
    private final Broker broker;
    private final int timeoutMs;
    private final int maxPacketBytes;
    private final Runnable onOversized;
    private final Socket tcp = new Socket();
    private volatile Socket stream = tcp;
    private volatile boolean reached;

    Transport(Broker broker, int timeoutMs, int maxPacketBytes, Runnable onOversized) {
        this.broker = broker;
        this.timeoutMs = timeoutMs;
        this.maxPacketBytes = maxPacketBytes;
        this.onOversized = onOversized;
    }

    @Override
    public void start() throws IOException {
        BrokerAddress address = broker.address();
        tcp.setTcpNoDelay(true);
        tcp.connect(new InetSocketAddress(address.host(), address.port()), timeoutMs);
        reached = true;
        if (address.tls()) {
            SSLContext trust = broker.trust();
            SSLSocketFactory factory =
                    trust != null ? trust.getSocketFactory() : (SSLSocketFactory) SSLSocketFactory.getDefault();
            SSLSocket tls = (SSLSocket) factory.createSocket(tcp, address.host(), address.port(), true);
            SSLParameters parameters = tls.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            tls.setSSLParameters(parameters);
            tcp.setSoTimeout(timeoutMs);
            tls.startHandshake();
            tcp.setSoTimeout(0);
            stream = tls;
        }
    }

    /** For a client without a keep-alive: a broker that stays silent makes the read fail. */
    void limitReads() throws IOException {
        tcp.setSoTimeout(timeoutMs);
    }

    /** Whether anything accepted the TCP connection. */
    boolean wasReached() {
        return reached;
    }

    boolean speaksTls() {
        return stream instanceof SSLSocket;
    }

    @Override
    public InputStream getInputStream() throws IOException {
        return new PacketLimit(stream.getInputStream(), maxPacketBytes, onOversized);
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        return stream.getOutputStream();
    }

    /** Closes the TCP socket itself, since a TLS close_notify could wait for a frozen broker. */
    @Override
    public void stop() throws IOException {
        tcp.close();
    }

    /** Discards what has not been sent yet: it would arrive late, if at all. */
    void abort() throws IOException {
        try (Socket socket = tcp) {
            if (!socket.isClosed()) {
                socket.setSoLinger(true, 0);
            }
        }
    }

    @Override
    public String getServerURI() {
        return broker.toString();
    }
}
