package jobs

import (
	"cmp"
	"context"
	"fmt"
	"net/url"
	"os"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/harvester"
	"github.com/dottrina/dottrina/internal/fetch"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/internal/store"
)

// A Request holds the command line's wishes for the sources that it names.
type Request struct {
	// Name names a source that is given by address or by file.
	Name   string
	Source store.SourceOptions
	Run    ingest.Options
}

// Harvests plans a harvest of each name or base URL. No targets means every known repository.
func (p *Planner) Harvests(ctx context.Context, targets []string, req Request) ([]Job, error) {
	if req.Name != "" && (len(targets) != 1 || !IsAddress(targets[0])) {
		return nil, wrongUsage("--name goes with exactly one address")
	}
	if names := slices.DeleteFunc(slices.Clone(targets), IsAddress); len(names) > 0 || len(targets) == 0 {
		all, err := p.named(ctx, store.Harvest, names)
		if err != nil {
			return nil, err
		}
		if len(targets) == 0 {
			targets = all
		}
	}
	var jobs []Job
	for _, target := range targets {
		job, err := p.harvest(ctx, target, req)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(jobs, func(j Job) bool { return j.Source.Name == job.Source.Name }) {
			jobs = append(jobs, job)
		}
	}
	return jobs, nil
}

func (p *Planner) harvest(ctx context.Context, target string, req Request) (Job, error) {
	name, login := target, (*url.Userinfo)(nil)
	if IsAddress(target) {
		u, err := parseAddress(target)
		if err != nil {
			return Job{}, err
		}
		takeArguments(u, &req.Source)
		req.Source.URL, login = splitLogin(u.String())
		if name = req.Name; name == "" {
			if name, err = p.repositoryName(ctx, u, req.Source); err != nil {
				return Job{}, err
			}
		}
	}
	src, err := p.source(ctx, name, store.Harvest, req.Source)
	return Job{"harvest", src, func(ctx context.Context) (ingest.Summary, error) {
		client, err := p.client(src, login)
		if err != nil {
			return ingest.Summary{Source: name}, err
		}
		return p.Harvest(ctx, src, client, req.Run)
	}}, err
}

// takeArguments turns a request copied from a browser into a base URL and options.
func takeArguments(u *url.URL, o *store.SourceOptions) {
	query := u.Query()
	if !query.Has("verb") {
		return
	}
	o.Prefix, o.Set = cmp.Or(o.Prefix, query.Get("metadataPrefix")), cmp.Or(o.Set, query.Get("set"))
	*u = *oaipmh.Base(u)
}

// repositoryName finds the source that harvests this list already, or names a new one.
func (p *Planner) repositoryName(ctx context.Context, u *url.URL, o store.SourceOptions) (string, error) {
	same := func(src store.Source) bool {
		return src.Kind == store.Harvest && src.Options.Set == strings.TrimSpace(o.Set) &&
			strings.TrimSuffix(src.Options.URL, "/") == strings.TrimSuffix(o.URL, "/")
	}
	sources, err := p.Sources(ctx)
	if err != nil {
		return "", err
	}
	if i := slices.IndexFunc(sources, same); i >= 0 {
		return sources[i].Name, nil
	}
	return p.freeName(ctx, slug(hostName(u)+"-"+o.Set), same)
}

// Client returns a client for a repository that is given by name or address.
func (p *Planner) Client(ctx context.Context, target string) (harvester.Client, store.Source, error) {
	src, login := store.Source{Name: "check", Kind: store.Harvest}, (*url.Userinfo)(nil)
	if IsAddress(target) {
		u, err := parseAddress(target)
		if err != nil {
			return harvester.Client{}, src, err
		}
		takeArguments(u, &src.Options)
		src.Options.URL, login = splitLogin(u.String())
	} else {
		_, err := p.named(ctx, store.Harvest, []string{target})
		if err == nil {
			src, err = p.Source(ctx, target)
		}
		if err != nil {
			return harvester.Client{}, src, err
		}
	}
	client, err := p.client(src, login)
	return client, src, err
}

func (p *Planner) client(src store.Source, login *url.Userinfo) (harvester.Client, error) {
	declared, _ := p.settings.Repository(src.Name)
	// A login in the settings is for the address in the settings, not one given in its place.
	if address, inURL := splitLogin(declared.URL); login == nil && address == src.Options.URL {
		password := declared.Password
		if variable := declared.PasswordEnv; variable != "" {
			if password = os.Getenv(variable); password == "" {
				return harvester.Client{}, fmt.Errorf("the password should be in %s, which is not set", variable)
			}
		}
		if login = inURL; declared.Username != "" {
			login = url.UserPassword(declared.Username, password)
		}
	}
	network, limits := p.settings.Network, p.settings.Limits
	httpClient, err := fetch.NewClient(fetch.Options{
		UserAgent: p.userAgent(p.contact), Proxy: network.Proxy, CAFile: network.CAFile,
		Login: login, BaseURL: src.Options.URL,
	})
	return harvester.Client{
		BaseURL: src.Options.URL, HTTP: httpClient, Overlap: declared.Overlap.Duration,
		Timeout: limits.Timeout.Duration, MaxResponseSize: int64(limits.ResponseMB) << 20,
		MaxDepth: limits.XMLDepth,
	}, err
}
