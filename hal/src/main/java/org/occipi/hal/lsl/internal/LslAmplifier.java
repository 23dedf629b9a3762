package org.occipi.hal.lsl.internal;

import java.io.IOException;
import java.net.ProtocolException;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.internal.DeviceFault;
import org.occipi.hal.recording.internal.xdf.StreamInfo;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An amplifier that another program reads and sends over Lab Streaming Layer. Each opening looks for it anew. */
public final class LslAmplifier implements Amplifier {
    private static final Logger LOG = LoggerFactory.getLogger(LslAmplifier.class);

    private final LslSettings settings;
    private final LongSupplier nanoClock;
    private @Nullable LslConnection connection;
    private @Nullable LslInlet inlet;
    private String subject = "The LSL stream";
    private volatile @Nullable StreamTiming timing;

    public LslAmplifier(LslSettings settings, LongSupplier nanoClock) {
        this.settings = settings;
        this.nanoClock = nanoClock;
    }

    @Override
    public SignalFormat format() {
        return settings.format();
    }

    @Override
    public void open() throws DeviceException {
        close();
        LslHost host = LslHost.of(settings.host());
        StreamInfo brief = settings.choose(host.query());
        subject = settings.subject(brief);
        settings.checkFormat(brief);
        try {
            StreamInfo info = host.describe(brief);
            settings.checkFormat(info);
            StreamTiming known = timing;
            StreamTiming sender = known != null && known.isOf(info) ? known : new StreamTiming(settings, info);
            timing = sender;
            StreamTiming.Run run = sender.connect(host.clockOffsetS(info, nanoClock), nanoClock.getAsLong());
            connection = host.connect(info);
            inlet = new LslInlet(settings, info, connection, run, nanoClock);
        } catch (IOException e) {
            close();
            throw explain(e);
        } catch (DeviceException e) {
            close();
            throw e;
        }
    }

    @Override
    public void read(SampleBlock block) throws DeviceException {
        if (inlet == null) {
            throw new DeviceException(subject + " is not open.");
        }
        try {
            inlet.read(block);
        } catch (IOException e) {
            throw explain(e);
        }
    }

    @Override
    public long delayNs() {
        return inlet == null ? 0 : inlet.delayNs();
    }

    @Override
    public double measuredRateHz() {
        StreamTiming sender = timing;
        return sender == null ? Double.NaN : sender.measuredRateHz();
    }

    @Override
    public Optional<String> advice() {
        return Optional.ofNullable(timing).flatMap(StreamTiming::advice);
    }

    private DeviceException explain(IOException problem) {
        if (problem instanceof ProtocolException) {
            return DeviceFault.GARBLED.exception(subject + " cannot be read: " + problem.getMessage()
                    + ". Restart or update the program that sends it.");
        }
        return DeviceFault.UNPLUGGED.exception(subject + " is lost (" + problem.getMessage()
                + "). Check that the program that sends it runs, and the network.");
    }

    @Override
    public void close() {
        try {
            if (connection != null) {
                connection.close();
            }
        } catch (IOException e) {
            LOG.debug("{} did not close cleanly", subject, e);
        } finally {
            connection = null;
            inlet = null;
        }
    }
}
