package io.tsadc.acquisition.internal.window;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Gap;
import io.tsadc.acquisition.Trigger;
import io.tsadc.acquisition.Windows;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Coding;
import io.tsadc.hal.Range;
import io.tsadc.hal.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsTest implements Windows.Listener {
    /** One volt a code; column 0 is watched, and column 1 holds the index. */
    private static final Format FORMAT = new Format(
            Source.SIMULATOR,
            new BoardInfo(1, BoardModel.ADC16, 5, List.of(3), true),
            Range.ADC16_55S,
            List.of(0, 1),
            Collections.nCopies(2, new Coding(16, true, 0, 1)),
            1000,
            List.of());

    private final List<String> seen = new ArrayList<>();
    private long index;
    private int lost;

    @Override
    public void onWindow(Frames window) {
        for (int frame = 0; frame < window.count(); frame++) {
            assertThat(window.code(1, frame)).isEqualTo(window.firstIndex() + frame);
        }
        assertThat(window.startMicros()).isEqualTo(window.firstIndex() * 1000);
        seen.add(window.firstIndex() + "+" + window.count());
    }

    @Override
    public void onGap(Gap gap, int unfinishedFrames) {
        seen.add("gap at " + gap.firstIndex() + " after " + unfinishedFrames);
    }

    /** Feeds digits as values, with a space between blocks and a dot for each lost frame. */
    private List<String> feed(Windows windows, String text) {
        for (String digits : text.split(" ")) {
            if (digits.startsWith(".")) {
                lost = digits.length();
                index += lost;
                continue;
            }
            Block block = new Block(FORMAT, digits.length());
            block.begin(index, index * 1000);
            if (lost > 0) {
                block.setGapBefore(new Gap(index - lost, 0, lost, 0));
            }
            for (int i = 0; i < digits.length(); i++) {
                block.codes(0)[i] = (short) (digits.charAt(i) - '0');
                block.codes(1)[i] = (short) index++;
            }
            block.grow(digits.length());
            lost = 0;
            windows.accept(block);
        }
        return seen;
    }

    @Test
    void shouldCutBackToBackAndBeginAnewAfterAGap() {
        assertThat(feed(Windows.backToBack(FORMAT, 3, this), "00 000000 .. 0000"))
                .containsExactly("0+3", "3+3", "gap at 8 after 2", "10+3");
    }

    @ParameterizedTest
    @CsvSource({
        "true,  0, 1, 0,     0004 500 090,     3+3 7+3,      fires on reaching the level",
        "false, 0, 0, 0,     9965 4 9 9 1 00,  3+3 7+3,      falling",
        "true,  0, 0, 0,     9999 9999,        '',           a level that is already beyond is no edge",
        "true,  2, 0, 0,     05 4545 3525 00,  1+3 9+3,      hysteresis must be undercut to arm again",
        "true,  0, 0, 0,     0909 0909 00,     1+3 5+3,      no trigger while a window fills",
        "true,  0, 0, 0.006, 0909 0909 00,     1+3 7+3,      hold-off",
        "true,  0, 2, 0,     09 09,            1+3,          not before the pre-trigger frames are there",
        "true,  0, 0, 0,     00 . 999,         gap at 2 after 0, no edge across a gap",
        "true,  0, 2, 0,     000 . 0909,       gap at 3 after 0 5+3, no pre-trigger frames across a gap",
        "true,  0, 1, 0,     009 . 999,        gap at 3 after 2, a gap abandons the window"
    })
    void shouldTrigger(boolean rising, int hysteresis, int pre, double holdOff, String input, String seen, String why) {
        Windows windows = Windows.triggered(FORMAT, 3, new Trigger(0, rising, 5, hysteresis, pre, holdOff), this);

        assertThat(String.join(" ", feed(windows, input))).as(why).isEqualTo(seen);
    }

    @Property(seed = "1", tries = 300)
    void shouldTriggerTheSameWhereverTheBlocksEnd(@ForAll long seed) {
        Random random = new Random(seed);
        String digits = random.ints(300, 0, 10).mapToObj(Integer::toString).collect(Collectors.joining());
        String split = digits.chars()
                .mapToObj(digit -> (char) digit + (random.nextInt(5) == 0 ? " " : ""))
                .collect(Collectors.joining());
        int samples = 1 + random.nextInt(20);
        Trigger trigger = new Trigger(0, random.nextBoolean(), 5, random.nextInt(3), random.nextInt(samples), 0);
        WindowsTest whole = new WindowsTest();
        WindowsTest pieces = new WindowsTest();

        assertThat(pieces.feed(Windows.triggered(FORMAT, samples, trigger, pieces), split))
                .isNotEmpty()
                .isEqualTo(whole.feed(Windows.triggered(FORMAT, samples, trigger, whole), digits));
    }

    @Test
    void shouldFireOnRequestDuringTheHoldOffAndStartNone() {
        Windows windows = Windows.triggered(FORMAT, 3, new Trigger(0, true, 5, 0, 0, 0.008), this);
        feed(windows, "0900 0");

        windows.triggerNow();

        assertThat(feed(windows, "0000 900")).containsExactly("1+3", "5+3", "9+3");
    }

    @Test
    void shouldAnswerARequestWithTheWindowThatIsBeingFilled() {
        Windows windows = Windows.triggered(FORMAT, 3, new Trigger(0, true, 5, 0, 0, 0), this);
        feed(windows, "09");

        windows.triggerNow();

        assertThat(feed(windows, "0000 0000")).containsExactly("1+3");
    }
}
