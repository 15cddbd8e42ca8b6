package main

import (
	"cmp"
	"fmt"
	"log/slog"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/config"
)

func (a *app) addLogFlags(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.StringVar(&a.logFlags.Format, "log-format", "", "`form` of the log: text (default) or json")
	flags.StringVar(&a.logFlags.Level, "log-level", "",
		"least `level` to log: debug, info (default), warn or error")
	root.PersistentPreRunE = func(*cobra.Command, []string) error {
		if err := config.OneOf(a.logFlags.Format, config.LogFormats...); err != nil {
			return fmt.Errorf("--log-format: %w", err)
		}
		if err := config.OneOf(a.logFlags.Level, config.LogLevels...); err != nil {
			return fmt.Errorf("--log-level: %w", err)
		}
		a.configureLog(config.Log{})
		return nil
	}
}

// configureLog applies the settings, over which the flags prevail.
func (a *app) configureLog(settings config.Log) {
	var level slog.Level
	_ = level.UnmarshalText([]byte(cmp.Or(a.logFlags.Level, settings.Level, "info"))) // both are checked
	a.stderr.Configure(level, cmp.Or(a.logFlags.Format, settings.Format) == "json")
}

// complain tells why a command has failed.
func (a *app) complain(err error) {
	if a.stderr.JSON() {
		a.log.Error(err.Error())
		return
	}
	fmt.Fprintln(a.stderr, "dottrina:", printable(err.Error()))
}
