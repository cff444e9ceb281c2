<?php
namespace { new Str(new Old\Key, new Lock); }
namespace PHPSTORM_META { override(\Lib\Str::make(0), map([])); }
