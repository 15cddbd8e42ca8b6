// Package fetch sets up the HTTP client with which repositories are harvested.
package fetch

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
)

// Options describe the way to one repository. All are optional.
type Options struct {
	UserAgent string
	// Proxy replaces the one that HTTP_PROXY, HTTPS_PROXY and NO_PROXY choose.
	Proxy string
	// CAFile holds PEM certificates to trust beside the system's.
	CAFile string
	// Login is sent, by basic authentication, to the host of BaseURL and to no other.
	Login   *url.Userinfo
	BaseURL string
}

// NewClient returns a client that always verifies TLS.
func NewClient(o Options) (*http.Client, error) {
	base, err := url.Parse(o.BaseURL)
	if err != nil {
		return nil, fmt.Errorf("reading the repository's address: %w", err)
	}
	t := http.DefaultTransport.(*http.Transport).Clone()
	if o.Proxy != "" {
		proxy, err := url.Parse(o.Proxy)
		if err != nil || proxy.Host == "" {
			return nil, errors.New("the proxy must be an address such as http://proxy.example.org:3128")
		}
		t.Proxy = http.ProxyURL(proxy)
	}
	if o.CAFile != "" {
		roots, err := trust(o.CAFile)
		if err != nil {
			return nil, err
		}
		t.TLSClientConfig = &tls.Config{RootCAs: roots}
	}
	return &http.Client{Transport: &transport{t, o, base}}, nil
}

func trust(file string) (*x509.CertPool, error) {
	pem, err := os.ReadFile(file)
	if err != nil {
		return nil, fmt.Errorf("reading the CA file: %w", err)
	}
	roots, err := x509.SystemCertPool()
	if err != nil {
		roots = x509.NewCertPool() // a bare container has none
	}
	if !roots.AppendCertsFromPEM(pem) {
		return nil, fmt.Errorf("%s holds no certificate in PEM form", file)
	}
	return roots, nil
}

type transport struct {
	*http.Transport
	options Options
	base    *url.URL
}

func (t *transport) RoundTrip(req *http.Request) (*http.Response, error) {
	req = req.Clone(req.Context())
	if t.options.UserAgent != "" {
		req.Header.Set("User-Agent", t.options.UserAgent)
	}
	// A redirect may lead from http to https, but never the other way with a password.
	home := req.URL.Host == t.base.Host && (req.URL.Scheme == t.base.Scheme || req.URL.Scheme == "https")
	if login := t.options.Login; login != nil && home {
		password, _ := login.Password()
		req.SetBasicAuth(login.Username(), password)
	}
	return t.Transport.RoundTrip(req)
}
