// Package config reads the optional settings file, dottrina.toml.
package config

import (
	"fmt"
	"slices"
	"time"
)

// Settings are what the file can say. The zero value of each field stands for its default.
type Settings struct {
	Site         Site         `toml:"site"`
	Server       Server       `toml:"server"`
	Log          Log          `toml:"log"`
	Provider     Provider     `toml:"provider"`
	Selection    Selection    `toml:"selection"`
	Network      Network      `toml:"network"`
	Limits       Limits       `toml:"limits"`
	Schedule     Schedule     `toml:"schedule"`
	Repositories []Repository `toml:"repository"`
	Crawls       []Crawl      `toml:"crawl"`
	Namespaces   []Namespace  `toml:"namespace"`
	Codecs       []Codec      `toml:"codec"`

	file document // where they were read from
}

// Site describes the portal.
type Site struct {
	Name    string `toml:"name"`
	Listen  string `toml:"listen"`
	BaseURL string `toml:"base_url"`
	Logo    string `toml:"logo"`
	Colour  string `toml:"colour"`
	// Resolver is the base URL of the library's OpenURL resolver.
	Resolver string `toml:"openurl_resolver"`
	// Registration lets anyone make a reader's account.
	Registration bool `toml:"registration"`
}

// Provider describes the OAI-PMH endpoint.
type Provider struct {
	Identifier string `toml:"identifier"`
	AdminEmail string `toml:"admin_email"`
	PageSize   int    `toml:"page_size"`
}

// Selection says what counts as law.
type Selection struct {
	Dewey      []string `toml:"dewey"`
	Confidence float64  `toml:"confidence"`
	Model      string   `toml:"model"`
}

// Network says how to reach other servers.
type Network struct {
	Contact string `toml:"contact"`
	Proxy   string `toml:"proxy"`
	CAFile  string `toml:"ca_file"`
}

// Limits bound what a source can make the program hold or wait for.
type Limits struct {
	ResponseMB int      `toml:"response_mb"`
	RecordMB   int      `toml:"record_mb"`
	XMLDepth   int      `toml:"xml_depth"`
	Timeout    Duration `toml:"timeout"`
}

// A Repository is an OAI-PMH source.
type Repository struct {
	Name     string   `toml:"name"`
	URL      string   `toml:"url"`
	Prefix   string   `toml:"prefix"`
	Set      string   `toml:"set"`
	Select   string   `toml:"select"`
	Mapping  string   `toml:"mapping"`
	Overlap  Duration `toml:"overlap"`
	Username string   `toml:"username"`
	Password string   `toml:"password"`
	// PasswordEnv names an environment variable that holds the password.
	PasswordEnv string `toml:"password_env"`

	Schedule Timetable `toml:"schedule"`
	TimeZone Zone      `toml:"time_zone"`
}

// A Crawl is a group of web sites.
type Crawl struct {
	Name  string   `toml:"name"`
	Seeds []string `toml:"seeds"`
	Scope []string `toml:"scope"`
	Model string   `toml:"model"`
	Focus []string `toml:"focus"`

	Delay        *Duration `toml:"delay"`
	MaxPages     int       `toml:"max_pages"`
	MaxHostPages int       `toml:"max_host_pages"`
	MaxDepth     *int      `toml:"max_depth"`
	MaxSizeMB    int       `toml:"max_size_mb"`
	Timeout      Duration  `toml:"timeout"`
	MaxTime      Duration  `toml:"max_time"`

	Schedule Timetable `toml:"schedule"`
	TimeZone Zone      `toml:"time_zone"`
}

// Repository returns the repository of that name, if the file has one.
func (s *Settings) Repository(name string) (Repository, bool) {
	if i := slices.IndexFunc(s.Repositories, func(r Repository) bool { return r.Name == name }); i >= 0 {
		return s.Repositories[i], true
	}
	return Repository{}, false
}

// Crawl returns the crawl of that name, if the file has one.
func (s *Settings) Crawl(name string) (Crawl, bool) {
	if i := slices.IndexFunc(s.Crawls, func(c Crawl) bool { return c.Name == name }); i >= 0 {
		return s.Crawls[i], true
	}
	return Crawl{}, false
}

// A Duration is written with its unit, as in "90s" or "2h".
type Duration struct{ time.Duration }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (d *Duration) UnmarshalText(text []byte) (err error) {
	if d.Duration, err = time.ParseDuration(string(text)); err != nil || d.Duration < 0 {
		return fmt.Errorf(`%q is not a length of time in s, m or h, such as "90s" or "48h"`, text)
	}
	return nil
}
