package org.occipi.edge.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.testing.ServedBox;

class IdleConnectionsTest {
    private static final int CONNECTIONS = 400;

    @ParameterizedTest
    @ValueSource(strings = {"", "POST /api/lights/on HTTP/1.1\r\nHo"})
    void connectionsThatFallSilentDoNotKeepAStopOut(String sent, @TempDir Path state) throws Exception {
        List<Socket> idle = new ArrayList<>();
        try (ServedBox served = new ServedBox(state, "")) {
            while (idle.size() < CONNECTIONS) {
                idle.add(send(served, sent));
            }
            String stop = "POST /api/lights/off HTTP/1.1\r\nHost: " + served.address.getAuthority()
                    + "\r\nContent-Type: application/json\r\nContent-Length: 0\r\nConnection: close\r\n\r\n";
            try (Socket carer = send(served, stop)) {
                assertThat(new String(carer.getInputStream().readAllBytes(), UTF_8))
                        .startsWith("HTTP/1.1 20");
            }
            assertThat(served.ask(served.box.stimulus::isEnabled)).isFalse();
        } finally {
            for (Socket socket : idle) {
                socket.close();
            }
        }
    }

    private static Socket send(ServedBox served, String text) throws IOException {
        Socket socket = new Socket(served.address.getHost(), served.address.getPort());
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }
}
