package dev.weir.engine.der;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DerReaderTest {
    private static DerReader reader(String digits) {
        byte[] bytes = HexFormat.of().parseHex(digits);
        return new DerReader(bytes, 0, bytes.length);
    }

    @Test
    void anOptionalElementThatIsAbsentLeavesTheCursorAlone() {
        DerReader reader = reader("30810302010705" + "00");
        assertFalse(reader.next(DerReader.CONTEXT));
        assertTrue(reader.next(DerReader.SEQUENCE));
        assertTrue(reader.inside().next(DerReader.INTEGER));
        assertTrue(reader.next());
        assertTrue(reader.isAtEnd());
    }

    @Test
    void indefiniteAndOverlongLengthsAreRefused() {
        assertFalse(reader("30800000").next());
        assertFalse(reader("3084ffffffff00").next());
        assertFalse(reader("300200").next());
    }

    @Test
    void objectIdentifiersAreDotted() {
        DerReader reader = reader("06062a864886f70d" + "0603883703");
        reader.next();
        assertEquals("1.2.840.113549", reader.objectIdentifier());
        reader.next();
        assertEquals("2.999.3", reader.objectIdentifier());
    }

    @Property(tries = 300, seed = "1")
    void noElementReachesPastItsRange(@ForAll byte[] bytes) {
        DerReader reader = new DerReader(bytes, 0, bytes.length);
        for (int previous = 0; reader.next(); previous = reader.to()) {
            assertTrue(previous < reader.from() && reader.from() <= reader.to() && reader.to() <= bytes.length);
        }
    }
}
