package org.occipi.hal.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.DeviceException;
import org.occipi.hal.internal.DeviceFault;

/** A serial port of this computer, or a pseudo-terminal, through jSerialComm. */
public final class SystemPort implements Port {
    private static final long SHUTDOWN_GRACE_MS = 1500;

    private final Path path;
    private boolean hooked;
    private volatile boolean shuttingDown;
    private volatile @Nullable OpenLink current;

    public SystemPort(Path path) {
        this.path = path;
    }

    @Override
    public String name() {
        return path.toString();
    }

    @Override
    public synchronized Link open(int baud, byte stopCommand) throws DeviceException {
        Optional<String> problem = PortProblems.find(path);
        if (problem.isPresent() || shuttingDown) {
            throw new DeviceException(problem.orElse("The program is ending."));
        }
        try {
            if (!hooked) {
                SerialPort.addShutdownHook(new Thread(this::beforeLibraryEnds, "occipi-serial-stop"));
                hooked = true;
            }
            // Looked up anew each time: a replugged adapter comes back under another device number.
            SerialPort port = SerialPort.getCommPort(path.toAbsolutePath().toString());
            port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
            port.setFlowControl(SerialPort.FLOW_CONTROL_DISABLED);
            port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, Link.READ_TIMEOUT_MS, 0);
            if (!port.openPort()) {
                throw new DeviceException(PortProblems.explain(path, port.getLastErrorCode()));
            }
            OpenLink link = new OpenLink(port, stopCommand);
            current = link;
            return link;
        } catch (SerialPortInvalidPortException e) {
            throw new DeviceException(PortProblems.missing(path), e);
        } catch (LinkageError e) {
            throw new DeviceException(PortProblems.library(), e);
        }
    }

    /** jSerialComm unloads itself as the JVM ends. This runs first, and lets the link's owner finish. */
    private void beforeLibraryEnds() {
        OpenLink link;
        synchronized (this) {
            shuttingDown = true;
            link = current;
        }
        if (link != null) {
            link.closeAfterGrace();
        }
    }

    /** Native calls hold the lock, so that none overlaps the closing; the flag keeps a busy reader from starving it. */
    private final class OpenLink implements Link {
        private final SerialPort port;
        private final byte stopCommand;
        private final CountDownLatch closed = new CountDownLatch(1);
        private volatile boolean closing;

        OpenLink(SerialPort port, byte stopCommand) {
            this.port = port;
            this.stopCommand = stopCommand;
        }

        @Override
        public int read(byte[] into, int offset, int maxLength) throws DeviceException {
            int count = -1;
            if (!closing) {
                synchronized (this) {
                    count = closing ? -1 : port.readBytes(into, maxLength, offset);
                }
            }
            if (count < 0) {
                throw lost();
            }
            return count;
        }

        @Override
        public synchronized void write(byte[] bytes) throws DeviceException {
            if (closing || port.writeBytes(bytes, bytes.length) != bytes.length) {
                throw lost();
            }
        }

        @Override
        public void close() {
            closing = true;
            synchronized (this) {
                if (closed.getCount() > 0) {
                    port.closePort();
                    closed.countDown();
                }
            }
        }

        void closeAfterGrace() {
            try {
                if (!closed.await(SHUTDOWN_GRACE_MS, TimeUnit.MILLISECONDS)) {
                    closing = true;
                    synchronized (this) {
                        if (closed.getCount() > 0) {
                            port.writeBytes(new byte[] {stopCommand}, 1);
                        }
                    }
                    // Closing discards what has not left yet.
                    Thread.sleep(READ_TIMEOUT_MS);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            close();
        }

        private DeviceException lost() {
            return DeviceFault.UNPLUGGED.exception(
                    "The port " + path + " has gone away. Plug the amplifier's dongle or cable back in.");
        }
    }
}
