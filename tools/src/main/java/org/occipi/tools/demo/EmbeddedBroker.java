package org.occipi.tools.demo;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;

/** A broker inside this process, on a free loopback port, that stores nothing and reports to nobody. */
final class EmbeddedBroker implements AutoCloseable {
    private final Server server = new Server();
    private final int port;

    EmbeddedBroker(Path folder) throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Properties settings = new Properties();
        settings.putAll(Map.of(
                "host", "127.0.0.1",
                "port", String.valueOf(port),
                "allow_anonymous", "true",
                "persistence_enabled", "false",
                "telemetry_enabled", "false",
                "buffer_flush_millis", "immediate",
                "data_path", folder.toString()));
        server.startServer(new MemoryConfig(settings));
    }

    String url() {
        return "tcp://127.0.0.1:" + port;
    }

    @Override
    public void close() {
        server.stopServer();
    }
}
