"""Questions asked of a pool or a policy. The answers are numbers; `iaa.output` words and draws them."""
