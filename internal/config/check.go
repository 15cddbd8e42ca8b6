package config

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
)

// Both patterns are those of the OAI-PMH schemas.
var (
	domainName   = regexp.MustCompile(`^[a-zA-Z][a-zA-Z0-9-]*(\.[a-zA-Z][a-zA-Z0-9-]*)+$`)
	emailAddress = regexp.MustCompile(`^\S+@(\S+\.)+\S+$`)
)

var webAddress = regexp.MustCompile(`^https?://[^\s/]+\S*$`)

func (s *Settings) check() error {
	switch p := s.Provider; {
	case p.Identifier != "" && !domainName.MatchString(p.Identifier):
		return fmt.Errorf("provider.identifier: %q is not a domain name, such as example.org", p.Identifier)
	case p.AdminEmail != "" && !emailAddress.MatchString(p.AdminEmail):
		return fmt.Errorf("provider.admin_email: %q is not an e-mail address", p.AdminEmail)
	case p.PageSize < 0 || p.PageSize > 5000:
		return errors.New("provider.page_size must be between 1 and 5000")
	case s.Site.Resolver != "" && !webAddress.MatchString(s.Site.Resolver):
		return fmt.Errorf("site.openurl_resolver: %q is not an http or https address", s.Site.Resolver)
	case s.Selection.Confidence < 0 || s.Selection.Confidence > 1:
		return errors.New("selection.confidence must be between 0 and 1")
	case min(s.Limits.ResponseMB, s.Limits.RecordMB, s.Limits.XMLDepth) < 0:
		return errors.New("limits cannot be negative")
	}
	var names []string
	for i, r := range s.Repositories {
		if r.Name == "" || r.URL == "" {
			return fmt.Errorf("[[repository]] number %d needs both name and url", i+1)
		}
		names = append(names, r.Name)
	}
	for i, c := range s.Crawls {
		if c.Name == "" || len(c.Seeds) == 0 {
			return fmt.Errorf("[[crawl]] number %d needs both name and seeds", i+1)
		}
		names = append(names, c.Name)
	}
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			return fmt.Errorf("two sources are named %q", name)
		}
	}
	return nil
}
