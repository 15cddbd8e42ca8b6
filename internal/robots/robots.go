// Package robots reads robots.txt as RFC 9309 defines it, with Crawl-delay and Sitemap lines.
//
// Parsing cannot fail: the RFC asks a crawler to use whichever lines it understands.
package robots

import (
	"fmt"
	"net/url"
	"strconv"
	"strings"
	"time"
)

// MaxSize is how much of a file a crawler must read (section 2.5).
const MaxSize = 500 << 10

// Rules is what one robots.txt asks of one crawler. The zero value allows everything.
type Rules struct {
	// Delay is the pause that the site wants between requests.
	Delay time.Duration
	// Sitemaps holds the addresses of the Sitemap lines, which belong to no group.
	Sitemaps []string
	rules    []rule
}

type rule struct {
	allow  bool
	length int      // of the pattern: the longest one that matches decides
	pieces []string // the pattern, split at its wildcards
	toEnd  bool     // the pattern ends in "$"
}

// Token returns the product token that a User-Agent starts with, in lower case.
func Token(userAgent string) string {
	lower := strings.ToLower(strings.TrimSpace(userAgent))
	return strings.TrimSuffix(lower, strings.TrimLeft(lower, "abcdefghijklmnopqrstuvwxyz0123456789_-"))
}

// Parse merges the groups that name the crawler or, if none does, the groups for "*".
func Parse(text, userAgent string) Rules {
	var (
		token            = Token(userAgent)
		own, general     Rules
		named            bool // some group names the crawler
		forUs, forAnyone bool // whom the current group addresses
		inRules          bool
	)
	isBreak := func(r rune) bool { return r == '\n' || r == '\r' }
	for line := range strings.FieldsFuncSeq(strings.TrimPrefix(text, "\ufeff"), isBreak) {
		line, _, _ = strings.Cut(line, "#")
		key, value, _ := strings.Cut(line, ":")
		key, value = strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(value)
		switch key {
		case "user-agent":
			if inRules {
				forUs, forAnyone, inRules = false, false, false
			}
			forUs = forUs || token != "" && Token(value) == token
			forAnyone = forAnyone || value == "*"
			named = named || forUs
		case "sitemap":
			own.Sitemaps = append(own.Sitemaps, value)
			general.Sitemaps = own.Sitemaps
		case "allow", "disallow", "crawl-delay":
			// Other records must not end the list of agents (section 2.2.4).
			inRules = inRules || key != "crawl-delay"
			if forUs {
				own.add(key, value)
			}
			if forAnyone {
				general.add(key, value)
			}
		}
	}
	if named {
		return own
	}
	return general
}

func (r *Rules) add(key, value string) {
	if key == "crawl-delay" {
		if seconds, err := strconv.ParseFloat(value, 64); err == nil && seconds > 0 {
			const year = 365 * 24 * 60 * 60 // far from overflowing a Duration
			r.Delay = max(r.Delay, time.Duration(min(seconds, year)*float64(time.Second)))
		}
		return
	}
	if value == "" {
		return
	}
	pattern, toEnd := strings.CutSuffix(value, "$")
	next := rule{allow: key == "allow", toEnd: toEnd, length: len(normalize(value))}
	for piece := range strings.SplitSeq(pattern, "*") {
		next.pieces = append(next.pieces, normalize(piece))
	}
	r.rules = append(r.rules, next)
}

// Allows reports whether the crawler may request u. Of two equally long rules, Allow wins.
func (r Rules) Allows(u *url.URL) bool {
	path := normalize(u.RequestURI())
	best := rule{allow: true}
	for _, next := range r.rules {
		if (next.length > best.length || next.length == best.length && next.allow) && next.match(path) {
			best = next
		}
	}
	return best.allow || path == "/robots.txt"
}

func (r rule) match(path string) bool {
	path, ok := strings.CutPrefix(path, r.pieces[0])
	for i := 1; ok && i < len(r.pieces); i++ {
		if r.toEnd && i == len(r.pieces)-1 {
			return strings.HasSuffix(path, r.pieces[i])
		}
		_, path, ok = strings.Cut(path, r.pieces[i])
	}
	return ok && (!r.toEnd || path == "")
}

// normalize gives every octet one spelling (section 2.2.2). An escaped delimiter stays distinct
// from a plain one, except "*" and "$", which a pattern can only name by their escapes.
func normalize(s string) string {
	var b strings.Builder
	for i := 0; i < len(s); i++ {
		c, escaped := s[i], false
		if c == '%' && i+2 < len(s) {
			if n, err := strconv.ParseUint(s[i+1:i+3], 16, 8); err == nil {
				c, escaped, i = byte(n), true, i+2
			}
		}
		if c <= ' ' || c > '~' || c == '%' || escaped && strings.IndexByte(":/?#@&+,;=", c) >= 0 {
			fmt.Fprintf(&b, "%%%02X", c)
		} else {
			b.WriteByte(c)
		}
	}
	return b.String()
}
