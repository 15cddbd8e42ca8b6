package server

import (
	"net/http"
	"net/netip"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/config"
)

// forwarded returns a request whose RemoteAddr is the client's, even if proxies have passed it on.
//
// Each proxy appends its caller to X-Forwarded-For, and a client can start the list as it likes.
// So the list is read from its end, and only for as long as each address is that of a trusted proxy.
func forwarded(r *http.Request, trusted config.Networks) *http.Request {
	header := r.Header.Values("X-Forwarded-For")
	if len(header) == 0 {
		return r
	}
	client := addressOf(r.RemoteAddr)
	for _, hop := range slices.Backward(strings.Split(strings.Join(header, ","), ",")) {
		caller := addressOf(hop)
		if !amongOrLocal(client, trusted) || !caller.IsValid() {
			break
		}
		client = caller
	}
	passed := *r
	passed.RemoteAddr = netip.AddrPortFrom(client, 0).String()
	return &passed
}

// addressOf reads an IP address with or without a port: proxies differ.
func addressOf(text string) netip.Addr {
	text = strings.TrimSpace(text)
	if withPort, err := netip.ParseAddrPort(text); err == nil {
		return withPort.Addr().Unmap()
	}
	address, _ := netip.ParseAddr(strings.Trim(text, "[]")) // the zero address is in no network
	return address.Unmap()
}

// amongOrLocal reports whether an address is in a list, which is this machine unless it is set.
func amongOrLocal(address netip.Addr, list config.Networks) bool {
	return list == nil && address.IsLoopback() || list.Contain(address)
}
