package fetch

import (
	"net/netip"
	"strings"
	"testing"
)

// Nothing is dialled here: isPublic only looks at the number.
func TestIsPublic(t *testing.T) {
	for want, addresses := range map[bool]string{
		true: "192.0.2.1 ::ffff:192.0.2.1 2001:db8::1 64:ff9b::192.0.2.1",
		false: `127.0.0.2 10.1.2.3 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 0.0.0.0 224.0.0.1
			255.255.255.255 :: ::1 fe80::1%eth0 fd00::1 ::ffff:10.0.0.1 64:ff9b::10.0.0.1 2002:a00:1::`,
	} {
		for address := range strings.FieldsSeq(addresses) {
			if isPublic(netip.MustParseAddr(address)) != want {
				t.Errorf("isPublic(%s) = %t", address, !want)
			}
		}
	}
}
