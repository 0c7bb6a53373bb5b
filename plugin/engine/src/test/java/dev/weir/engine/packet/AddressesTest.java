package dev.weir.engine.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.net.InetAddresses;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressesTest {
    @Test
    void writesIpv4Dotted() {
        assertEquals("203.0.113.255", Addresses.format(4, 0, 0xCB0071FFL));
    }

    @ParameterizedTest
    @CsvSource({
        "2001:db8::1, 2001:0db8:0000:0000:0000:0000:0000:0001",
        "::, 0000:0000:0000:0000:0000:0000:0000:0000",
        "1:0:0:2::3, 0001:0000:0000:0002:0000:0000:0000:0003",
        "ffff:0:1:2:3:4:5:6, ffff:0000:0001:0002:0003:0004:0005:0006",
        "fe80::, fe80:0000:0000:0000:0000:0000:0000:0000"
    })
    void writesIpv6InFull(String shortened, String full) {
        ByteBuffer address = ByteBuffer.wrap(InetAddresses.forString(shortened).getAddress());
        assertEquals(full, Addresses.format(6, address.getLong(0), address.getLong(8)));
    }
}
