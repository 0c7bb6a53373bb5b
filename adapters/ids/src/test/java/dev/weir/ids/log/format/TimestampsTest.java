package dev.weir.ids.log.format;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;

class TimestampsTest {
    private static final DateTimeFormatter ISO = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSSxx");
    private static final DateTimeFormatter MONTH_FIRST = DateTimeFormatter.ofPattern("MM/dd/uuuu-HH:mm:ss.SSSSSS");

    @Property(seed = "1", tries = 300)
    void agreeWithTheLibrarysFormatter(@ForAll @LongRange(max = 4_294_967_295_000_000L) long micros) {
        for (String name : List.of("UTC", "America/St_Johns", "Asia/Kathmandu")) {
            ZonedDateTime time = Instant.EPOCH.plus(micros, ChronoUnit.MICROS).atZone(ZoneId.of(name));
            Timestamps times = new Timestamps(time.getZone());
            assertEquals(ISO.format(time), times.iso(micros));
            assertEquals(MONTH_FIRST.format(time), times.monthFirst(micros));
        }
    }
}
