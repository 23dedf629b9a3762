package org.occipi.tools.erp.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.hal.BadInputException;
import org.occipi.hal.testing.Needs;

class SloretaTest {
    private static final List<String> ELECTRODES = List.of("Fp1", "Fp2", "C3", "C4", "P7", "P8", "O1", "O2");
    private static final int SOURCES = 40;

    @TempDir
    Path folder;

    /** Random gains; the sources are dealt to four regions. */
    private Path headModel(int orientations) throws IOException {
        Random random = new Random(1);
        StringBuilder gains = new StringBuilder("source," + String.join(",", ELECTRODES) + "\n");
        StringBuilder sources = new StringBuilder("source,x_mm,y_mm,z_mm,region_id,region\n");
        for (int source = 0; source < SOURCES; source++) {
            sources.append(source + ",1.5,2.5,3.5," + source % 4 + ",r\u00E9gion " + source % 4 + "\n");
            for (int row = 0; row < orientations; row++) {
                gains.append(source);
                ELECTRODES.forEach(electrode -> gains.append(',').append(random.nextGaussian()));
                gains.append('\n');
            }
        }
        Files.writeString(folder.resolve("sources.csv"), sources);
        return Files.writeString(folder.resolve("leadfield.csv"), gains);
    }

    private void edit(String file, UnaryOperator<String> change, Charset charset) throws IOException {
        Files.writeString(folder.resolve(file), change.apply(Files.readString(folder.resolve(file))), charset);
    }

    @Test
    void putsEverySourceOfARealHeadInItsPlaceWithAllElectrodesOrEight() {
        LeadField field = LeadField.read(Needs.shared("data/leadfield"));
        assertThat(new Sloreta(field).locatedExactly()).isEqualTo(2003);
        assertThat(new Sloreta(field.sharedWith(ELECTRODES)).locatedExactly()).isEqualTo(2003);
    }

    @Test
    void aSourceShowsInItsOwnRegionAndCancelsLessThanInAPlainMean() {
        LeadField field = LeadField.read(Needs.shared("data/leadfield"));
        Regions regions = new Regions(new Sloreta(field));
        assertThat(regions.names()).hasSize(68);
        List<Long> strongerRegions = new ArrayList<>();
        List<Double> gainsOverPlainMean = new ArrayList<>();
        for (int i = 0; i < field.sources().size(); i += 10) {
            LeadField.Source source = field.sources().get(i);
            int own = regions.names().indexOf(source.region());
            if (own >= 0) {
                double[] activations = regions.activations(source.gains().data);
                strongerRegions.add(DoubleStream.of(activations)
                        .filter(other -> other > activations[own])
                        .count());
                DMatrixRMaj potentials = new DMatrixRMaj(source.gains().data);
                double plainMean = IntStream.range(0, field.sources().size())
                        .filter(other -> field.sources().get(other).region().equals(source.region()))
                        .mapToDouble(
                                other -> CommonOps_DDRM.dot(regions.inverse().kernel(other), potentials))
                        .average()
                        .orElseThrow();
                gainsOverPlainMean.add(Math.abs(regions.timeCourses(potentials).get(own) / plainMean));
            }
        }
        // Medians, since a source at a border shows as much in the small regions next to it.
        assertThat(median(strongerRegions)).isLessThanOrEqualTo(2);
        assertThat(median(gainsOverPlainMean)).isGreaterThan(1);
    }

    private static <T extends Comparable<T>> T median(List<T> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    @Test
    void locatesFreeSourcesWhicheverWayTheyPointAndWhateverTheReference() throws IOException {
        LeadField field = LeadField.read(headModel(3));
        Sloreta inverse = new Sloreta(field);
        assertThat(inverse.locatedExactly()).isEqualTo(SOURCES);
        Random random = new Random(2);
        for (int source = 0; source < SOURCES; source++) {
            DMatrixRMaj moment = DMatrixRMaj.wrap(1, 3, random.doubles(3, -1, 1).toArray());
            DMatrixRMaj potentials =
                    CommonOps_DDRM.mult(moment, field.sources().get(source).gains(), null);
            CommonOps_DDRM.add(potentials, 100);
            double[] estimate = inverse.magnitudes(potentials.data);
            assertThat(estimate[source])
                    .isEqualTo(DoubleStream.of(estimate).max().orElseThrow());
        }
        assertThat(new Regions(inverse).timeCourses(new DMatrixRMaj(8, 5)).numRows)
                .isEqualTo(4);
    }

    @Test
    void readsAEuropeanSpreadsheetsExportAsTheOriginal() throws IOException {
        LeadField clean = LeadField.read(headModel(1));
        UnaryOperator<String> european = text ->
                "Sources, 2024\r\n" + text.replace(',', ';').replace('.', ',').replace("\n", ";\r\n") + ";;\r\n";
        edit("leadfield.csv", european, StandardCharsets.UTF_16);
        edit("sources.csv", european, StandardCharsets.ISO_8859_1);
        assertThat(LeadField.read(folder)).usingRecursiveComparison().isEqualTo(clean);
    }

    @Test
    void knowsElectrodesInAnyCaseAndByTheirOldNames() throws IOException {
        assertThat(LeadField.read(headModel(1))
                        .sharedWith(List.of("o2", "T5", "Cz", "FP1", "T6"))
                        .electrodes())
                .containsExactly("o2", "T5", "FP1", "T6");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "leadfield.csv | (?m)^3,[^,]+ | 3,NaN | line 5 needs a number under 'Fp1'",
                "leadfield.csv | (?m)^3, | 2, | has 2 rows",
                "leadfield.csv | Fp2 | FP1 | different electrodes",
                "leadfield.csv | (?s)\\n.* | '' | header only",
                "sources.csv | (?m)^39,.* | '' | 1 sources that sources.csv lacks",
                "sources.csv | x_mm | x | no column 'x_mm'"
            })
    void saysWhatIsWrongWithAHeadModel(String file, String pattern, String replacement, String expected)
            throws IOException {
        headModel(1);
        edit(file, text -> text.replaceFirst(pattern, replacement), StandardCharsets.UTF_8);
        assertThatThrownBy(() -> LeadField.read(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(expected);
    }
}
