package fetch

import (
	"cmp"
	"context"
	"errors"
	"net"
	"net/netip"
	"net/url"
	"slices"
	"syscall"
)

// ErrPrivate is the refusal of [GuardedDial].
var ErrPrivate = errors.New("a private address, which is crawled only if a seed names its host and port")

// GuardedDial returns a dial function that keeps pages and records from steering us into the
// operator's network. It checks the very address being connected to, so a name cannot resolve
// to one address for the check and to another for the request.
func GuardedDial(seeds []*url.URL) func(ctx context.Context, network, address string) (net.Conn, error) {
	trusted := map[string]bool{}
	for _, u := range seeds {
		port := cmp.Or(u.Port(), map[string]string{"http": "80", "https": "443"}[u.Scheme])
		trusted[net.JoinHostPort(u.Hostname(), port)] = true
	}
	return func(ctx context.Context, network, address string) (net.Conn, error) {
		var d net.Dialer
		if !trusted[address] {
			d.Control = refusePrivate
		}
		return d.DialContext(ctx, network, address)
	}
}

func refusePrivate(_, address string, _ syscall.RawConn) error {
	if to, err := netip.ParseAddrPort(address); err != nil || !isPublic(to.Addr()) {
		return ErrPrivate
	}
	return nil
}

var (
	nat64 = netip.MustParsePrefix("64:ff9b::/96")
	// unrouted lists the ranges that netip counts as global though the Internet does not.
	unrouted = []netip.Prefix{
		netip.MustParsePrefix("0.0.0.0/8"),      // this network
		netip.MustParsePrefix("100.64.0.0/10"),  // carrier-grade NAT, and many VPNs
		netip.MustParsePrefix("192.0.0.0/24"),   // protocol assignments
		netip.MustParsePrefix("198.18.0.0/15"),  // benchmarking
		netip.MustParsePrefix("240.0.0.0/4"),    // reserved
		netip.MustParsePrefix("::/96"),          // IPv4-compatible
		netip.MustParsePrefix("64:ff9b:1::/48"), // local NAT64
		netip.MustParsePrefix("2001::/32"),      // Teredo
		netip.MustParsePrefix("2002::/16"),      // 6to4
		netip.MustParsePrefix("fec0::/10"),      // site-local
	}
)

func isPublic(ip netip.Addr) bool {
	ip = ip.Unmap().WithZone("")
	if nat64.Contains(ip) {
		ip = netip.AddrFrom4([4]byte(ip.AsSlice()[12:]))
	}
	return ip.IsGlobalUnicast() && !ip.IsPrivate() &&
		!slices.ContainsFunc(unrouted, func(p netip.Prefix) bool { return p.Contains(ip) })
}
