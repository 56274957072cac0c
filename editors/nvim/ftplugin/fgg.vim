runtime! ftplugin/go.vim ftplugin/go.lua
