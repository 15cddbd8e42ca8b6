package crawler

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// A scope is the sites that a run may visit. It is safe for concurrent use.
type scope struct {
	everywhere bool
	domains    []string
	seeds      sync.Map // of sites
	blocked    sync.Map // of sites
}

func newScope(domains []string) (*scope, error) {
	s := new(scope)
	for _, domain := range domains {
		if domain == "*" {
			s.everywhere = true
			continue
		}
		address := strings.TrimPrefix(domain, "*.")
		if !strings.Contains(address, "://") {
			address = "https://" + address
		}
		u := resolve(nil, address)
		if u == nil || u.Path != "/" || strings.Contains(u.Host, "*") {
			return nil, fmt.Errorf("%q cannot widen the scope: give a domain such as example.org, or *", domain)
		}
		s.domains = append(s.domains, site(u))
	}
	return s, nil
}

func (s *scope) admit(site string) { s.seeds.Store(site, true) }

// block takes a site out for the rest of the run.
func (s *scope) block(site string) { s.blocked.Store(site, true) }

func (s *scope) has(site string) bool {
	if _, blocked := s.blocked.Load(site); blocked {
		return false
	}
	if _, ok := s.seeds.Load(site); ok || s.everywhere {
		return true
	}
	return slices.ContainsFunc(s.domains, func(d string) bool {
		return site == d || strings.HasSuffix(site, "."+d)
	})
}
