return {
  cmd = { 'fgg', 'lsp' },
  filetypes = { 'fgg' },
  -- The server finds each file's module by itself. A second one, started for a
  -- file of a dependency, would take that for a module that is being edited.
  reuse_client = function(client, config)
    return client.name == config.name and not client:is_stopped()
  end,
}
