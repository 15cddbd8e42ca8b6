package check

import (
	"cmp"
	"context"
	"net/mail"
	"net/url"
	"strings"
	"time"

	"github.com/dottrina/dottrina/harvester"
	"github.com/dottrina/dottrina/internal/oaipmh"
)

// clockTolerance allows for a slow response and for clocks that are merely a little off.
const clockTolerance = 5 * time.Minute

// identify makes first contact, and reports whether there is a repository to examine.
func (c *checker) identify(ctx context.Context) bool {
	r := c.ask(ctx, "Identify")
	if r.err != nil {
		c.explainSilence(r)
		return false
	}
	field := func(name string) string { return plain(r.Identity[name]) }
	id := &harvester.Identity{
		Name: field("repositoryName"), BaseURL: field("baseURL"), ProtocolVersion: field("protocolVersion"),
		AdminEmail: field("adminEmail"), Earliest: field("earliestDatestamp"),
		DeletedRecord: field("deletedRecord"), Granularity: field("granularity"),
	}
	c.report.Repository, c.static = id, r.Static
	c.seconds = strings.EqualFold(id.Granularity, oaipmh.SecondsGranularity)
	c.serverTime = cmp.Or(r.Date, c.Now())

	answered := c.Client.BaseURL
	if r.landed != nil {
		answered = baseOf(r.landed).String()
		c.find("redirect", answered)
	}
	c.inspectIdentity(id)
	if c.static {
		// Its base URL is a gateway's, and it has neither a clock nor deletions.
		c.find("static")
		return true
	}
	if needsRepair(r.body) {
		c.find("illegal-characters", "the answer to Identify")
	}
	if canonical(id.BaseURL) != canonical(answered) {
		c.find("base-url", id.BaseURL)
	}
	if id.DeletedRecord != "persistent" {
		c.find("deletions", id.DeletedRecord)
	}
	switch now := c.Now().UTC(); {
	case r.Date.IsZero():
		c.find("no-response-date")
	case r.Date.Sub(now).Abs() > clockTolerance:
		c.find("clock", r.Date.Format(oaipmh.Seconds), now.Format(oaipmh.Seconds))
	}
	return true
}

func (c *checker) inspectIdentity(id *harvester.Identity) {
	if id.Name == "" {
		c.find("no-name")
	}
	if id.ProtocolVersion != "2.0" {
		c.find("protocol-version", id.ProtocolVersion)
	}
	if !reachable(id.AdminEmail) {
		c.find("admin-email", id.AdminEmail)
	}
	if !c.knownGranularity() {
		c.find("granularity", id.Granularity)
	}
	if _, ok := oaipmh.ParseTime(id.Earliest); !ok {
		c.find("earliest-datestamp", id.Earliest)
	}
}

func (c *checker) knownGranularity() bool {
	g := c.report.Repository.Granularity
	return g == oaipmh.SecondsGranularity || g == "YYYY-MM-DD"
}

// reachable tells an e-mail address from a blank, and from the default of a new installation.
func reachable(address string) bool {
	a, err := mail.ParseAddress(strings.TrimPrefix(address, "mailto:"))
	if err != nil {
		return false
	}
	_, domain, _ := strings.Cut(strings.ToLower(a.Address), "@")
	return strings.Contains(domain, ".") && !strings.HasSuffix(domain, ".localhost")
}

// canonical removes the differences between two spellings of one base URL.
func canonical(address string) string {
	u, err := url.Parse(address)
	if err != nil {
		return address
	}
	usualPort := map[string]string{"http": ":80", "https": ":443"}[u.Scheme]
	u.Host, u.Path = strings.TrimSuffix(strings.ToLower(u.Host), usualPort), strings.TrimSuffix(u.Path, "/")
	return baseOf(u).String()
}
