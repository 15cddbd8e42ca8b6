package check

import (
	"crypto/tls"
	"errors"
	"net"
	"net/http"
	"net/url"
	"regexp"
)

// A Suggestion is where some software usually has its endpoint.
type Suggestion struct {
	Software string `json:"software"`
	URL      string `json:"url"`
}

var (
	passwordField = regexp.MustCompile(`(?i)<input[^>]+type=["']?password`)
	ojsJournal    = regexp.MustCompile(`^.*/index\.php/[^/]+`)
)

// explainSilence says why the first request brought no Identify.
func (c *checker) explainSilence(r *reply) {
	untrusted, isUntrusted := errors.AsType[*tls.CertificateVerificationError](r.err)
	unknown, isUnknown := errors.AsType[*net.DNSError](r.err)
	_, isForeign := errors.AsType[*foreignError](r.err)
	switch {
	case isUntrusted:
		c.find("certificate", untrusted.Err.Error())
	case errors.Is(r.err, http.ErrSchemeMismatch):
		c.find("not-https")
	case isUnknown && unknown.IsNotFound:
		c.find("unreachable", "there is no host named "+unknown.Name)
	case r.status == 0:
		c.find("unreachable", r.err.Error())
	case r.status/100 == 3 && r.header.Get("Location") != "":
		c.find("redirect-loop")
	case r.status == http.StatusUnauthorized:
		c.find("login")
	case r.status == http.StatusForbidden:
		c.find("forbidden")
	case r.busy():
		c.find("unavailable", r.err.Error())
	// Many home pages have a login form too, but nobody is redirected to those for a password.
	case isForeign && r.landed != nil && passwordField.Match(r.body):
		c.find("login-page", baseOf(r.landed).String())
		c.suggest()
	case isForeign && r.landed != nil:
		c.find("not-an-endpoint", "after a redirect to "+baseOf(r.landed).String()+" "+r.err.Error())
		c.suggest()
	case isForeign:
		c.find("not-an-endpoint", r.err.Error())
		c.suggest()
	case r.landed != nil && !r.landed.Query().Has("verb"):
		c.find("redirect-drops-request", baseOf(r.landed).String())
	default:
		c.find("identify-fails", r.err.Error())
	}
}

// suggest lists the usual endpoints. Trying them would be scanning somebody else's server.
func (c *checker) suggest() {
	u, err := url.Parse(c.Client.BaseURL)
	if err != nil {
		return
	}
	journal := ojsJournal.FindString(u.EscapedPath())
	if journal == "" {
		journal = "/index.php/JOURNAL"
	}
	for _, s := range []Suggestion{
		{"OJS", journal + "/oai"},
		{"DSpace 7 and later", "/server/oai/request"},
		{"DSpace up to 6, IRIS", "/oai/request"},
		{"EPrints", "/cgi/oai2"},
		{"Koha", "/cgi-bin/koha/oai.pl"},
		{"Dottrina and others", "/oai"},
	} {
		if s.URL != u.EscapedPath() {
			s.URL = plain(u.Scheme + "://" + u.Host + s.URL)
			c.report.Suggestions = append(c.report.Suggestions, s)
		}
	}
}
