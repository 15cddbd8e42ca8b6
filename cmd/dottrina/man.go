package main

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func manCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "man",
		Short:   "Print the help of every command as one man page",
		Example: "  dottrina man > dottrina.1 && man ./dottrina.1",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			date := time.Now()
			// The convention by which a build is made reproducible.
			if seconds, err := strconv.ParseInt(os.Getenv("SOURCE_DATE_EPOCH"), 10, 64); err == nil {
				date = time.Unix(seconds, 0).UTC()
			}
			_, err := fmt.Fprint(a.stdout, manPage(cmd.Root(), date))
			return err
		},
	}
}

func manPage(root *cobra.Command, date time.Time) string {
	var page roff
	page.request(`TH DOTTRINA 1 %s "dottrina %s" "Dottrina Manual"`, date.Format(time.DateOnly), root.Version)
	page.request("nh") // a flag or a URN must not be hyphenated
	page.request("ad l")
	page.request("SH NAME")
	page.line("dottrina - " + root.Short)
	page.request("SH SYNOPSIS")
	page.request("B dottrina")
	page.line("COMMAND [ARGUMENT]... [flags]")
	page.request("SH DESCRIPTION")
	page.prose(root.Long)
	page.request("SH EXAMPLES")
	page.prose(root.Example)
	page.request("SH OPTIONS")
	page.line("Every command takes these, and --help.")
	page.flags(root.PersistentFlags())
	for _, group := range append(slices.Clone(root.Groups()), &cobra.Group{Title: "Other commands"}) {
		page.request("SH %s", strings.ToUpper(strings.TrimSuffix(group.Title, ":")))
		for _, cmd := range root.Commands() {
			if cmd.GroupID == group.ID {
				page.command(cmd)
			}
		}
	}
	page.request("SH SEE ALSO")
	page.line("The manual, in the folder docs of the release archive or of the source.")
	return page.String()
}

// roff is a page in the language of man(7).
type roff struct{ strings.Builder }

func (r *roff) request(format string, args ...any) { fmt.Fprintf(r, "."+format+"\n", args...) }

// roffText keeps text from being read as a request, and its quotes and hyphens fit to paste into a
// shell. It leaves only ASCII, the one encoding that every formatter reads.
func roffText(text string) string {
	var escaped strings.Builder
	if strings.HasPrefix(text, ".") {
		escaped.WriteString(`\&`)
	}
	names := map[rune]string{
		'\\': `\e`, '-': `\-`, '\'': `\(aq`, '"': `\(dq`, '`': `\(ga`, '^': `\(ha`, '~': `\(ti`,
	}
	for _, c := range text {
		switch name, special := names[c]; {
		case special:
			escaped.WriteString(name)
		case c > '~':
			fmt.Fprintf(&escaped, `\[u%04X]`, c)
		default:
			escaped.WriteRune(c)
		}
	}
	return escaped.String()
}

func (r *roff) line(text string) { r.WriteString(roffText(text) + "\n") }

// prose writes a help text, whose indented lines are tables or examples and keep their shape.
func (r *roff) prose(text string) {
	for i, paragraph := range strings.Split(strings.Trim(text, "\n"), "\n\n") {
		if i > 0 {
			r.request("PP")
		}
		filling := true
		for line := range strings.SplitSeq(paragraph, "\n") {
			if fill := !strings.HasPrefix(line, " "); fill != filling {
				filling = fill
				r.request("%s", map[bool]string{true: "fi", false: "nf"}[fill])
			}
			r.line(line)
		}
		if !filling {
			r.request("fi")
		}
	}
}

func (r *roff) command(cmd *cobra.Command) {
	if !cmd.IsAvailableCommand() {
		return
	}
	if cmd.Name() == "completion" { // cobra's help for each shell is not in the form that prose reads
		r.request("SS dottrina completion SHELL")
		r.line(cmd.Short + ".")
		return
	}
	r.request("SS %s", roffText(cmd.Parent().CommandPath()+" "+cmd.Use))
	r.prose(strings.Join(slices.DeleteFunc([]string{cmd.Short + ".", cmd.Long, cmd.Example},
		func(part string) bool { return part == "" }), "\n\n"))
	r.flags(cmd.LocalFlags())
	for _, child := range cmd.Commands() {
		r.command(child)
	}
}

func (r *roff) flags(flags *pflag.FlagSet) {
	flags.VisitAll(func(f *pflag.Flag) {
		if f.Hidden || f.Name == "help" {
			return
		}
		value, usage := pflag.UnquoteUsage(f)
		if !slices.Contains([]string{"", "false", "0", "0s", "[]"}, f.DefValue) {
			usage += " (default " + f.DefValue + ")"
		}
		name := "--" + f.Name
		if f.Shorthand != "" {
			name = "-" + f.Shorthand + ", " + name
		}
		r.request("TP")
		r.request(`BI "%s " "%s"`, roffText(name), roffText(value))
		r.line(usage)
	})
}
