package admin

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

// A mapping is chosen, never typed, or the form would open any file on the server.
var offeredMappings = []string{"unimarc", "marc21", "dc", "dogi", "doaj", "arxiv", "dif"}

// keptMapping stands for the mapping file that a source was given on the command line.
const keptMapping = "kept"

// sourceForm asks for the options of a source. One with no name is new.
func (a *admin) sourceForm(e schedule.Entry) web.Form {
	var fields []web.Field
	if e.Name == "" {
		fields = append(fields, web.Field{Name: "name", Required: true, Autocomplete: "off"})
	}
	switch o := e.Source.Options; e.Source.Kind {
	case store.Harvest:
		fields = slices.Concat(fields, []web.Field{
			{Name: "url", Kind: "url", Required: true, Value: o.URL},
			{Name: "prefix", Value: o.Prefix}, {Name: "set", Value: o.Set},
		}, a.mappingFields(o), a.scheduleFields(e))
	case store.Crawl:
		fields = slices.Concat(fields, a.crawlFields(o), a.scheduleFields(e))
	case store.Import:
		fields = append(fields, a.mappingFields(o)...)
	}
	return a.Text.NewForm("source_form", fields...)
}

func (a *admin) mappingFields(o store.SourceOptions) []web.Field {
	mapping, mappings := cmp.Or(o.Mapping, "auto"), append([]string{"auto"}, offeredMappings...)
	if !slices.Contains(mappings, mapping) {
		mapping, mappings = keptMapping, append(mappings, keptMapping)
	}
	return []web.Field{{
		Name: "select", Kind: "select", Value: cmp.Or(o.Select, "auto"),
		Choices: web.Choices(a.Text, "source_select", "auto", "all", "law", "dewey"),
	}, {
		Name: "mapping", Kind: "select", Value: mapping,
		Choices: web.Choices(a.Text, "source_mapping", mappings...),
	}}
}

func (a *admin) crawlFields(o store.SourceOptions) []web.Field {
	focus := web.Choices(a.Text, "branch", record.Branches()...)
	focus = slices.DeleteFunc(focus, func(c web.Choice) bool { return c.Value == "other" }) // no model has it
	if o.Model != "" {
		focus = web.Choices(a.Text, "branch", o.Focus...) // the labels are the model's own
	}
	fields := []web.Field{
		{Name: "seeds", Kind: "textarea", Required: true, Value: strings.Join(o.Seeds, "\n")},
		{Name: "focus", Kind: "boxes", Choices: focus, Values: o.Focus},
		{Name: "max_pages", Kind: "number"},
	}
	if o.MaxPages > 0 {
		fields[2].Value = strconv.Itoa(o.MaxPages)
	}
	return fields
}

func (a *admin) scheduleFields(e schedule.Entry) []web.Field {
	named := []string{"hourly", "daily", "weekly", "monthly", "never"}
	choice, cron := e.Timetable.String(), ""
	if !slices.Contains(named, choice) {
		choice, cron = "cron", choice
	}
	return []web.Field{
		{
			Name: "schedule", Kind: "select", Value: choice,
			Choices: web.Choices(a.Text, "timetable", append(named, "cron")...),
		},
		{Name: "cron", Value: cron}, {Name: "time_zone", Value: e.Zone.String()},
	}
}

// applySourceForm lays the answers over an entry, and finds fault with those that cannot be used.
func (a *admin) applySourceForm(form web.Form, e *schedule.Entry) {
	blame := func(field, fault string, args ...string) {
		f := form.Field(field)
		f.Fault = cmp.Or(f.Fault, a.Text.Say("source_fault."+fault, args...))
	}
	address := func(field, text string, into *store.SourceOptions) string {
		clean, hadLogin, err := jobs.CleanAddress(text, into)
		if err != nil {
			blame(field, "address", text)
		} else if hadLogin {
			blame(field, "login")
		}
		return clean
	}
	o := &e.Source.Options
	if e.Source.Name = cmp.Or(e.Name, form.Get("name")); store.CheckName(e.Source.Name) != nil {
		blame("name", "name")
	}
	if o.Select = strings.TrimPrefix(form.Get("select"), "auto"); form.Get("mapping") != keptMapping {
		o.Mapping = strings.TrimPrefix(form.Get("mapping"), "auto")
	}
	o.Prefix, o.Set, o.Focus, o.Seeds = form.Get("prefix"), form.Get("set"), form.Field("focus").Values, nil
	if e.Source.Kind == store.Harvest {
		o.URL = address("url", form.Get("url"), o)
	}
	for seed := range strings.FieldsSeq(form.Get("seeds")) {
		o.Seeds = append(o.Seeds, address("seeds", seed, nil))
	}
	var err error
	if o.MaxPages, err = strconv.Atoi(cmp.Or(form.Get("max_pages"), "0")); err != nil || o.MaxPages < 0 {
		blame("max_pages", "number")
	}
	timetable := form.Get("schedule")
	if timetable == "cron" {
		timetable = form.Get("cron")
	} else if form.Get("cron") != "" {
		blame("cron", "cron_unused")
	}
	e.Timetable, err = config.ParseTimetable(timetable)
	if form.Get("schedule") == "cron" && (err != nil || timetable == "") {
		blame("cron", "cron")
	}
	if e.Zone, err = config.ParseZone(form.Get("time_zone")); err != nil {
		blame("time_zone", "zone")
	}
}
