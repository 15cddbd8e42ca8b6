package config

import (
	"fmt"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// Server says whom the server believes, and how much it answers.
type Server struct {
	// TrustedProxies may say whom they speak for. Nil means this machine.
	TrustedProxies Networks `toml:"trusted_proxies"`
	// RateLimit is how many requests a client may make in a minute. Zero turns the limit off.
	RateLimit *int `toml:"rate_limit"`
	// RateExempt have no limit. Nil means this machine.
	RateExempt Networks `toml:"rate_exempt"`
	// MetricsFrom may read /metrics. Nil means anyone.
	MetricsFrom Networks `toml:"metrics_from"`
}

// Log says what is logged, and how.
type Log struct {
	Format string `toml:"format"`
	Level  string `toml:"level"`
	// Access logs every request.
	Access bool `toml:"access"`
}

// The values that [Log] takes.
var (
	LogFormats = []string{"text", "json"}
	LogLevels  = []string{"debug", "info", "warn", "error"}
)

// Networks is a list of IP addresses and ranges.
type Networks []Range

// Contain reports whether an address is in the list.
func (n Networks) Contain(address netip.Addr) bool {
	address = address.Unmap().WithZone("")
	return slices.ContainsFunc(n, func(r Range) bool { return r.Contains(address) })
}

// A Range is written as one IP address, or in CIDR notation.
type Range struct{ netip.Prefix }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (r *Range) UnmarshalText(text []byte) error {
	written := strings.TrimSpace(string(text))
	if address, err := netip.ParseAddr(written); err == nil {
		r.Prefix = netip.PrefixFrom(address.Unmap(), address.Unmap().BitLen())
	} else if r.Prefix, err = netip.ParsePrefix(written); err != nil {
		return fmt.Errorf(`%q is not an IP address or a range, such as "192.0.2.7" or "10.0.0.0/8"`, text)
	}
	return nil
}

// SiteURL checks the public address of a site, and returns it without a final slash.
// The address of the site's OAI-PMH endpoint is taken to mean the same.
func SiteURL(address string) (string, error) {
	if address == "" {
		return "", nil
	}
	u, err := url.Parse(strings.TrimSpace(address))
	if err != nil || !isWeb(u) || u.User != nil || strings.ContainsAny(address, "?#") {
		return "", fmt.Errorf("the base URL must be like https://dottrina.example.org, not %q", address)
	}
	u.Path = strings.TrimSuffix(strings.TrimRight(u.Path, "/"), "/oai")
	return u.String(), nil
}

func isWeb(u *url.URL) bool { return u.Host != "" && (u.Scheme == "http" || u.Scheme == "https") }
